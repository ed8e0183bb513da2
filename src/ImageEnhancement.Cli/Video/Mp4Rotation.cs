using System.Buffers.Binary;

namespace ImageEnhancement.Cli.Video;

/// <summary>Writes how an MP4 or QuickTime file is turned for display. FFmpeg can do that while encoding only from version 6.</summary>
internal static class Mp4Rotation
{
    // Where the matrix lies in a track header with 32-bit times, and with 64-bit ones.
    private const int MatrixInVersion0 = 40;
    private const int MatrixInVersion1 = 52;

    /// <summary>Sets the nine numbers of the first track's matrix.</summary>
    public static void Write(string path, int[] matrix)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite);
        Enter(file, "moov"u8);
        Enter(file, "trak"u8);
        Enter(file, "tkhd"u8);
        long header = file.Position;
        file.Position = header + (file.ReadByte() == 0 ? MatrixInVersion0 : MatrixInVersion1);
        Span<byte> number = stackalloc byte[sizeof(int)];
        foreach (int entry in matrix)
        {
            BinaryPrimitives.WriteInt32BigEndian(number, entry);
            file.Write(number);
        }
    }

    /// <summary>Passes over boxes until it stands at the contents of the named one.</summary>
    private static void Enter(FileStream file, ReadOnlySpan<byte> name)
    {
        Span<byte> header = stackalloc byte[8];
        for (long start = file.Position; ; file.Position = start)
        {
            file.ReadExactly(header);
            long size = BinaryPrimitives.ReadUInt32BigEndian(header);
            bool isWanted = header.EndsWith(name);
            if (size == 1)
            {
                file.ReadExactly(header);
                size = BinaryPrimitives.ReadInt64BigEndian(header);
            }

            if (isWanted)
            {
                return;
            }

            start += Math.Max(size, header.Length);
        }
    }
}
