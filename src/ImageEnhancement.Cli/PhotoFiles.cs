using System.CommandLine;
using ImageEnhancement.IO;
using NetVips;

namespace ImageEnhancement.Cli;

/// <summary>Reading and writing, with the options that the commands share.</summary>
internal static class PhotoFiles
{
    public static readonly Option<int?> Page = new("--page") { Description = "The page or frame to read, from 1, in files that have several.", HelpName = "N" };

    public static readonly Option<double> MaxMegapixels = new("--max-megapixels")
    {
        Description = "Refuse larger pictures.",
        HelpName = "N",
        DefaultValueFactory = _ => new LoadOptions().MaxPixels / 1e6,
    };

    public static readonly Option<bool> Overwrite = new("--overwrite") { Description = "Replace files that exist, even the inputs." };

    private static readonly Lazy<uint> Codecs = new(() =>
    {
        // These settings are process-wide, which is why the IO package leaves them to its host.
        Cache.Max = 0;
        NetVips.NetVips.BlockUntrusted = true;
        return Log.SetLogHandler("VIPS", Enums.LogLevelFlags.Warning, (_, _, _) => { });
    });

    public static LoadOptions LoadOptionsOf(ParseResult arguments)
    {
        (int? page, double megapixels) = (arguments.GetValue(Page), arguments.GetValue(MaxMegapixels));
        return page < 1 ? throw new UsageException("--page counts from 1.")
            : megapixels is not (>= 1e-6 and <= 1000) ? throw new UsageException("--max-megapixels must be above 0 and at most 1000.")
            : new() { Page = page - 1, MaxPixels = (long)Math.Round(megapixels * 1e6) };
    }

    public static Photo Load(string path, LoadOptions options)
    {
        _ = Codecs.Value;
        return File.Exists(path)
            ? Photo.Load(path, options)
            : throw new FileNotFoundException($"{path}: {(Directory.Exists(path) ? "it is a folder, not a file" : "there is no such file")}.");
    }

    public static PhotoFormat FormatOf(string output) =>
        PhotoFormats.FromPath(output) ?? throw new UsageException($"{output}: the output's name must end in .jpg, .png, .tif, .webp or .bmp.");

    /// <summary>Saving checks this too, but only after all the work.</summary>
    public static void RefuseToReplace(string output, SaveOptions options)
    {
        if (Directory.Exists(output))
        {
            throw new IOException($"{output}: a folder has this name.");
        }

        if (!options.Overwrite && File.Exists(output))
        {
            throw new IOException($"{output}: it already exists. Pass --overwrite to replace it.");
        }
    }

    public static void Save(Photo photo, string output, SaveOptions options)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!);
        photo.Save(output, options);
    }
}
