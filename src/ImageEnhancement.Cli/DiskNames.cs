using ImageEnhancement.IO.Saving;

namespace ImageEnhancement.Cli;

/// <summary>
/// Spells paths as the disk does, so that two which lead to one place are equal as text. Whether case matters is the disk's to
/// say and not the system's: Linux mounts cards that ignore it, and Windows and macOS have folders that heed it.
/// It remembers what it has seen, so it serves to plan a batch and not to watch one.
/// </summary>
internal sealed class DiskNames
{
    private readonly Dictionary<string, string> spellings = [];
    private readonly Dictionary<string, ILookup<string, string>> listings = [];

    /// <summary>Links to folders are followed. The part of a path that does not exist stays as it is written.</summary>
    public string Of(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (!spellings.TryGetValue(full, out string? spelling))
        {
            spellings[full] = spelling = AskDisk(full);
        }

        return spelling;
    }

    private static string Followed(DirectoryInfo folder) =>
        !OperatingSystem.IsWindows() ? UnixFiles.RealFolder(folder.FullName)
        : folder.LinkTarget is null ? folder.FullName
        : folder.ResolveLinkTarget(returnFinalTarget: true)!.FullName;

    private static ILookup<string, string> List(string folder)
    {
        var all = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = true };
        return Directory.EnumerateFileSystemEntries(folder, "*", all)
            .Select(entry => Path.GetFileName(entry))
            .ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
    }

    private string AskDisk(string full)
    {
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            // Drives and shares ignore case.
            return full.ToUpperInvariant();
        }

        string folder = Of(parent);
        string entry = Path.Combine(folder, StoredName(folder, Path.GetFileName(full)));
        return Directory.Exists(entry) ? Followed(new DirectoryInfo(entry)) : entry;
    }

    /// <summary>A name that opens, though its folder does not list it, is another spelling of one that is listed.</summary>
    private string StoredName(string folder, string name)
    {
        if (!Path.Exists(Path.Combine(folder, name)))
        {
            return name;
        }

        if (!listings.TryGetValue(folder, out ILookup<string, string>? listing))
        {
            listings[folder] = listing = List(folder);
        }

        return listing[name].Contains(name) ? name : listing[name].FirstOrDefault(name);
    }
}
