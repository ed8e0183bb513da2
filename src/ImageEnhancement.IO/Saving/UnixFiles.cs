using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace ImageEnhancement.IO.Saving;

/// <summary>What .NET cannot do with files on Unix: keep their owner and group, and name one without a race.</summary>
[UnsupportedOSPlatform("windows")]
internal static class UnixFiles
{
    private const int Unchanged = -1;
    private const uint TypeMask = 0xF000;
    private const uint RegularFile = 0x8000;

    // The first fields of the runtime's own struct for stat, in 32-bit words. Unlike libc's, it is the same on every Unix and processor.
    private const int ModeWord = 1;
    private const int OwnerWord = 2;
    private const int GroupWord = 3;
    private const int StatusWords = 64;

    /// <summary>Gives a file a second name, unless that is taken. False also where the disk has no hard links.</summary>
    public static bool TryLink(string existing, string name) => Link(Text(existing), Text(name)) == 0;

    /// <summary>
    /// Where a symbolic link leads, as the system follows it: .NET would cancel a ".." against a folder that is itself a link.
    /// </summary>
    public static string FinalTarget(string link)
    {
        const int MostLinks = 40;
        string path = link;
        for (int followed = 0; new FileInfo(path).LinkTarget is { } next; followed++)
        {
            path = followed < MostLinks
                ? Path.Combine(Path.GetDirectoryName(path)!, next)
                : throw new IOException($"{link}: its links lead in a circle.");
            path = Path.Combine(RealFolder(Path.GetDirectoryName(path)!), Path.GetFileName(path));
        }

        return path;
    }

    /// <summary>Whether the path is a device, a pipe or the like, which must not be replaced by a file.</summary>
    public static bool IsSpecial(string path) => StatusOf(path) is { } status && (status[ModeWord] & TypeMask) != RegularFile;

    /// <summary>Gives a new file the permissions of an old one, and its owner and group as far as we may.</summary>
    public static void CopyAccess(string from, string to)
    {
        const UnixFileMode GroupAccess = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;
        bool groupDiffers = StatusOf(from) is { } old
            && ChangeOwner(Text(to), (int)old[OwnerWord], (int)old[GroupWord]) != 0
            && ChangeOwner(Text(to), Unchanged, (int)old[GroupWord]) != 0
            && StatusOf(to)?[GroupWord] != old[GroupWord];

        // Another group must not gain the old one's rights.
        File.SetUnixFileMode(to, File.GetUnixFileMode(from) & ~(groupDiffers ? GroupAccess : 0));
    }

    /// <summary>A folder's path without links; the path as it is if there is no such folder.</summary>
    public static string RealFolder(string folder)
    {
        const int LongestPath = 4096;
        byte[] real = new byte[LongestPath + 1];
        return RealPath(Text(folder), real) == 0 ? folder : Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0));
    }

    private static uint[]? StatusOf(string path)
    {
        uint[] status = new uint[StatusWords];
        return Status(Text(path), status) == 0 ? status : null;
    }

    private static byte[] Text(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "link")]
    private static extern int Link(byte[] existing, byte[] name);

    [DllImport("libc", EntryPoint = "realpath")]
    private static extern nint RealPath(byte[] path, [Out] byte[] real);

    [DllImport("libc", EntryPoint = "chown")]
    private static extern int ChangeOwner(byte[] path, int owner, int group);

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Status(byte[] path, [Out] uint[] status);
}
