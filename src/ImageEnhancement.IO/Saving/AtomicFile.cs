namespace ImageEnhancement.IO.Saving;

/// <summary>
/// A file that is written beside its target and then renamed, so that no reader, crash or full disk leaves half of it under that
/// name.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string name;
    private readonly string target;
    private readonly bool overwrite;

    /// <summary>Makes the temporary file. Through a symbolic link, the target is what the link leads to.</summary>
    public AtomicFile(string path, bool overwrite)
    {
        name = path;
        this.overwrite = overwrite;
        target = FinalTarget(path);
        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"{path}: the folder does not exist.");
        }

        bool replaces = File.Exists(target);
        if (replaces && !OperatingSystem.IsWindows() && UnixFiles.IsSpecial(target))
        {
            throw new IOException($"{path}: it is a device or a pipe, not a file. Write to a stream instead.");
        }

        TemporaryPath = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (replaces && !OperatingSystem.IsWindows())
        {
            // Replacing a private file must not make it readable, even for a moment.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(TemporaryPath, options).Dispose();
    }

    public string TemporaryPath { get; }

    public static void Write(string path, ReadOnlySpan<byte> content, bool overwrite)
    {
        using var file = new AtomicFile(path, overwrite);
        File.WriteAllBytes(file.TemporaryPath, content);
        file.Commit();
    }

    /// <summary>Whether committing would replace that file, by whatever links the two are named.</summary>
    public bool Replaces(string path)
    {
        string other = FinalTarget(path);
        bool isSameFolder = File.Exists(Path.Combine(Path.GetDirectoryName(other)!, Path.GetFileName(TemporaryPath)));
        bool isSameName = Path.GetFileName(other).Equals(Path.GetFileName(target), StringComparison.OrdinalIgnoreCase);
        return isSameFolder && isSameName && File.Exists(target);
    }

    /// <summary>Gives the temporary file its name.</summary>
    public void Commit()
    {
        using (var written = new FileStream(TemporaryPath, FileMode.Open, FileAccess.Write))
        {
            written.Flush(flushToDisk: true);
        }

        if (!overwrite)
        {
            Claim();
        }
        else if (!File.Exists(target))
        {
            File.Move(TemporaryPath, target, overwrite: true);
        }
        else if (OperatingSystem.IsWindows())
        {
            File.Replace(TemporaryPath, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            UnixFiles.CopyAccess(target, TemporaryPath);
            File.Move(TemporaryPath, target, overwrite: true);
        }
    }

    public void Dispose() => File.Delete(TemporaryPath);

    private static string FinalTarget(string path)
    {
        var given = new FileInfo(path);
        return given.LinkTarget is null ? given.FullName
            : OperatingSystem.IsWindows() ? given.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : UnixFiles.FinalTarget(given.FullName);
    }

    /// <summary>
    /// Of several savers only one may get the name. On Unix, File.Move looks first and renames after, which lets two through.
    /// </summary>
    private void Claim()
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                File.Move(TemporaryPath, target, overwrite: false);
            }
            else if (!UnixFiles.TryLink(TemporaryPath, target))
            {
                new FileStream(target, FileMode.CreateNew).Dispose();
                File.Move(TemporaryPath, target, overwrite: true);
            }
        }
        catch (IOException exception) when (Path.Exists(target))
        {
            throw new IOException($"{name}: it already exists.", exception);
        }
    }
}
