using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

internal sealed record FilePair(string Input, string Output);

/// <summary>Decides, before any work, which files are read and where each is written.</summary>
internal static class OutputPlan
{
    private static readonly string[] ReadOnlyExtensions = [".gif", ".avif", ".heic", ".heif"];

    /// <param name="inputs">Files and folders.</param>
    /// <param name="output">A file or a folder.</param>
    /// <param name="extension">The extension for files in a folder, without its dot; null keeps each input's.</param>
    /// <param name="depth">A depth that outputs in a folder must be able to hold.</param>
    public static List<FilePair> Of(string[] inputs, string output, string? extension, SampleDepth? depth)
    {
        if (inputs.Append(output).Any(string.IsNullOrWhiteSpace))
        {
            throw new UsageException("A file name is empty.");
        }

        if (Array.Find(inputs, input => input.StartsWith('-') && !Path.Exists(input)) is { } option)
        {
            throw new UsageException($"There is no option '{option}'. See image-enhance --help.");
        }

        bool oneFile = inputs is [var only] && !Directory.Exists(only);
        bool namesFile = !Directory.Exists(output) && !Path.EndsInDirectorySeparator(output) &&
            (File.Exists(output) || (oneFile ? Path.HasExtension(output) : PhotoFormats.FromPath(output) is not null));
        if (!namesFile)
        {
            return IntoFolder([.. inputs.SelectMany(Expand).DistinctBy(Path.GetFullPath)], output, extension, depth);
        }

        return !oneFile ? throw new UsageException($"{output}: with several inputs or a folder, the output must be a folder.")
            : extension is not null && PhotoFormats.FromPath($".{extension}") != PhotoFiles.FormatOf(output)
                ? throw new UsageException($"{output}: --format {extension} contradicts this name.")
            : [new(inputs[0], output)];
    }

    private static string[] Expand(string input)
    {
        if (!Directory.Exists(input))
        {
            return [input];
        }

        ILookup<bool, string> files = Directory.EnumerateFiles(input, "*", new EnumerationOptions()).Order(StringComparer.Ordinal).ToLookup(file =>
            PhotoFormats.FromPath(file) is not null || ReadOnlyExtensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase));
        if (files[false].Count() is > 0 and var skipped)
        {
            Report.Note($"{input}: skipped {skipped} file(s) without a picture's extension.");
        }

        return files[true].Any() ? [.. files[true]] : throw new UsageException($"{input}: there are no pictures in this folder.");
    }

    private static List<FilePair> IntoFolder(string[] inputs, string folder, string? extension, SampleDepth? depth)
    {
        // Case is ignored everywhere, since the output may be bound for a disk that ignores it.
        var taken = new HashSet<string>(inputs.Select(Path.GetFullPath), StringComparer.OrdinalIgnoreCase);
        List<FilePair> pairs = [];
        foreach (string input in inputs)
        {
            bool keepsExtension = PhotoFormats.FromPath(input) is { } format && !(depth > format.MaxDepth());
            string suffix = extension is not null ? $".{extension}" : keepsExtension ? Path.GetExtension(input) : ".png";
            string stem = Path.Combine(folder, Path.GetFileNameWithoutExtension(input)), output = stem + suffix;

            // An output may replace its own input, but never another input or another output.
            for (int copy = 2; Path.GetFullPath(output) != Path.GetFullPath(input) && !taken.Add(Path.GetFullPath(output)); copy++)
            {
                output = $"{stem}-{copy}{suffix}";
            }

            pairs.Add(new(input, output));
        }

        return pairs;
    }
}
