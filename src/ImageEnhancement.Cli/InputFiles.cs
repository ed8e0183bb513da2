using ImageEnhancement.Cli.Video;
using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

/// <summary>A file to read, and the subfolder that its output keeps.</summary>
internal sealed record InputFile(string Path, string Subfolder = "");

/// <summary>Turns arguments into files. Wildcards are expanded here, since Windows shells leave them alone.</summary>
internal sealed class InputFiles(bool recursive, string output, DiskNames names)
{
    private static readonly string[] HeicExtensions = [".heic", ".heif", ".hif"];
    private static readonly string[] ReadOnlyExtensions = [".gif", ".avif", .. HeicExtensions];

    /// <summary>A message for each folder that could not be listed.</summary>
    public List<string> Errors { get; } = [];

    /// <summary>A name that exists is only a name, whatever it holds.</summary>
    public static bool IsPattern(string argument) => argument.AsSpan().ContainsAny('*', '?') && !Path.Exists(argument);

    public static bool IsHeic(string path) => HeicExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public InputFile[] Of(string argument)
    {
        if (!IsPattern(argument))
        {
            return Directory.Exists(argument)
                ? Pictures(argument, Within(argument, "*", ""), "there are no pictures in this folder")
                : [new(argument)];
        }

        string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(argument));
        IEnumerable<InputFile> files = FoldersMatching(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(argument)) ?? "")
            .SelectMany(parent => Within(parent, name, "")
                .Concat(Subfolders(parent, name).SelectMany(folder => Within(folder, "*", recursive ? Path.GetFileName(folder) : ""))));
        return Pictures(argument, files.DistinctBy(file => file.Path), "no picture matches this pattern");
    }

    private InputFile[] Pictures(string argument, IEnumerable<InputFile> files, string ifNone)
    {
        // A video takes long, so it must be asked for: by its name, or by a pattern with its extension.
        bool wantsVideos = IsPattern(argument) && VideoFiles.IsVideo(argument);
        ILookup<bool, InputFile> byUse = files.ToLookup(file =>
            (wantsVideos && VideoFiles.IsVideo(file.Path))
            || PhotoFormats.FromPath(file.Path) is not null
            || ReadOnlyExtensions.Contains(Path.GetExtension(file.Path), StringComparer.OrdinalIgnoreCase));
        if (byUse[false].Count() is > 0 and var skipped)
        {
            Report.Note($"{argument}: skipped {skipped} file(s) without a picture's extension.");
        }

        return byUse[true].Any() || Errors.Count > 0 ? [.. byUse[true]] : throw new UsageException($"{argument}: {ifNone}.");
    }

    private IEnumerable<string> FoldersMatching(string pattern) => !IsPattern(pattern)
        ? pattern.Length == 0 || Directory.Exists(pattern) ? [pattern] : []
        : FoldersMatching(Path.GetDirectoryName(pattern) ?? "").SelectMany(parent => Subfolders(parent, Path.GetFileName(pattern)));

    private string[] Subfolders(string folder, string pattern) => Named(folder, Directory.EnumerateDirectories, pattern);

    /// <summary>Hidden entries are passed over. The folder may be empty, for the current one.</summary>
    private string[] Named(string folder, Func<string, string, EnumerationOptions, IEnumerable<string>> list, string pattern)
    {
        string path = folder.Length == 0 ? "." : folder;
        try
        {
            IEnumerable<string> entries = list(path, pattern, new() { IgnoreInaccessible = false });
            return [.. entries.Select(entry => Path.Combine(folder, Path.GetFileName(entry))).Order(StringComparer.Ordinal)];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string cause = exception is UnauthorizedAccessException ? "permission is denied." : exception.Message;
            Errors.Add($"{path}: this folder cannot be read: {cause}");
            return [];
        }
    }

    private IEnumerable<InputFile> Within(string folder, string pattern, string subfolder)
    {
        IEnumerable<InputFile> own = Named(folder, Directory.EnumerateFiles, pattern).Select(file => new InputFile(file, subfolder));

        // Earlier results are not inputs, and a link may lead in a circle.
        return !recursive ? own : own.Concat(Subfolders(folder, "*")
            .Where(child => new DirectoryInfo(child).LinkTarget is null && names.Of(child) != names.Of(output))
            .SelectMany(child => Within(child, pattern, Path.Combine(subfolder, Path.GetFileName(child)))));
    }
}
