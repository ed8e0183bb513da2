using ImageEnhancement.Cli.Video;
using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

/// <param name="Input">A path, or "-" for standard input.</param>
/// <param name="Output">A path, or "-" for standard output.</param>
internal sealed record FilePair(string Input, string Output)
{
    public bool IsVideo => VideoFiles.IsVideo(Output);
}

/// <summary>Decides, before any work, which files are read and where each is written.</summary>
/// <param name="Output">A file, a folder, or "-".</param>
/// <param name="Extension">The extension for files in a folder, without its dot; null keeps each input's.</param>
/// <param name="Depth">A depth that outputs in a folder must be able to hold.</param>
/// <param name="Recursive">Whether folders are read with their subfolders.</param>
internal sealed record OutputPlan(string Output, string? Extension, SampleDepth? Depth, bool Recursive)
{
    public PhotoFormat? Format => PhotoFormats.FromPath($".{Extension}");

    /// <param name="arguments">Files, folders and patterns.</param>
    /// <param name="finder">Notes the folders that cannot be read.</param>
    /// <param name="names">Tells which paths lead to one place.</param>
    public List<FilePair> For(string[] arguments, InputFiles finder, DiskNames names)
    {
        if (arguments.Append(Output).Any(string.IsNullOrWhiteSpace))
        {
            throw new UsageException("A file name is empty.");
        }

        if (Array.Find(arguments, input => input is ['-', _, ..] && !Path.Exists(input) && !InputFiles.IsPattern(input)) is { } option)
        {
            throw new UsageException($"There is no option '{option}'. See image-enhance --help.");
        }

        bool namesOneFile = arguments is [var only] && !Directory.Exists(only) && !InputFiles.IsPattern(only);
        bool isFolder = Directory.Exists(Output) || Path.EndsInDirectorySeparator(Output);
        bool looksLikeFile = namesOneFile
            ? Path.HasExtension(Output)
            : PhotoFormats.FromPath(Output) is not null || VideoFiles.IsVideo(Output);
        bool writesOneFile = Output == PhotoFiles.StandardStream || (!isFolder && (File.Exists(Output) || looksLikeFile));
        if (!writesOneFile && arguments.Contains(PhotoFiles.StandardStream))
        {
            throw new UsageException("Standard input has no name to keep, so it must be the only input, and the output a file or -.");
        }

        if (!writesOneFile)
        {
            return IntoFolder([.. arguments.SelectMany(finder.Of).DistinctBy(input => names.Of(input.Path))], names);
        }

        return arguments is not [var argument] || Directory.Exists(argument) || finder.Of(argument) is not [var file]
                ? throw new UsageException($"{Output}: with several inputs or a folder, the output must be a folder.")
            : Format is not null && Output != PhotoFiles.StandardStream && Format != PhotoFormats.FromPath(Output)
                ? throw new UsageException($"{Output}: --format {Extension} contradicts this name.")
            : [new(file.Path, Output)];
    }

    private List<FilePair> IntoFolder(InputFile[] inputs, DiskNames names)
    {
        HashSet<string> read = [.. inputs.Select(input => names.Of(input.Path))];

        // The disk cannot be asked about files that are yet to be written, so those must differ by more than case.
        var written = new HashSet<string>(StringComparer.OrdinalIgnoreCase);

        // An output may replace its own input, but never another input or another output.
        bool TryClaim(string output, string input) => read.Contains(output) ? output == input : written.Add(output);

        List<FilePair> pairs = [];
        foreach ((string input, string subfolder) in inputs)
        {
            string suffix = SuffixFor(input);
            string stem = Path.Combine(Output, subfolder, Path.GetFileNameWithoutExtension(input));
            string output = stem + suffix;
            for (int copy = 2; !TryClaim(names.Of(output), names.Of(input)); copy++)
            {
                output = $"{stem}-{copy}{suffix}";
            }

            pairs.Add(new(input, output));
        }

        return pairs;
    }

    private string SuffixFor(string input) =>
        VideoFiles.IsVideo(input) ? VideoFiles.ContainerOf(input) is null ? ".mp4" : Path.GetExtension(input)
        : Extension is not null ? $".{Extension}"
        : PhotoFormats.FromPath(input) is { } format && !(Depth > format.MaxDepth()) ? Path.GetExtension(input)
        : InputFiles.IsHeic(input) && !(Depth > PhotoFormat.Jpeg.MaxDepth()) ? ".jpg"
        : ".png";
}
