using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace ImageEnhancement.Cli.Video;

internal static class Pipes
{
    private const int SetSize = 1031;

    // The most that Linux allows any user by default. Its usual 64 KB make a frame wait for its reader fifty times.
    private const int Size = 1 << 20;

    /// <summary>Where that cannot be done, the pipe is only slower.</summary>
    public static Stream Widened(Stream stream)
    {
        if (OperatingSystem.IsLinux() && stream is PipeStream pipe)
        {
            _ = Control((int)pipe.SafePipeHandle.DangerousGetHandle(), SetSize, Size);
        }

        return stream;
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command, int argument);
}
