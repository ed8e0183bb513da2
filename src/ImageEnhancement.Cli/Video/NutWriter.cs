using System.Buffers.Binary;
using System.Text;

namespace ImageEnhancement.Cli.Video;

/// <summary>The raw frames of a NUT stream.</summary>
/// <param name="Tag">Names their pixel format.</param>
/// <param name="Width">In pixels.</param>
/// <param name="Height">In pixels.</param>
/// <param name="PixelShape">A pixel's width and height; zeros if unknown.</param>
internal sealed record NutPicture(byte[] Tag, long Width, long Height, (long Across, long Down) PixelShape);

/// <summary>Writes frames for FFmpeg in its NUT container, the simplest that holds raw video with a time for each frame.</summary>
internal sealed class NutWriter(Stream stream, FrameRate rate, FrameRate ticks)
{
    private const ulong MainHeader = 0x4E4D7A561F5F04AD;
    private const ulong StreamHeader = 0x4E5311405BF2F9DB;
    private const ulong Information = 0x4E49AB68B596BA78;
    private const ulong SyncPoint = 0x4E4BE4ADEECA4569;
    private const int Version = 3;
    private const int LongestGap = 65_535;
    private const int TimeShift = 14;
    private const int FrameCodes = 255;

    // A key frame that states its time and its size, with a checksum.
    private const int FrameFlags = 1 | 8 | 32 | 64;

    private long lastTick = -1;

    public void Write(NutPicture picture, double seconds, ReadOnlySpan<byte> samples)
    {
        if (lastTick < 0)
        {
            WriteHeaders(picture);
        }

        lastTick = Math.Max((long)Math.Round(seconds * ticks.PerSecond), lastTick + 1);
        byte[] header = [0, .. Numbers(lastTick + (1 << TimeShift), samples.Length)];
        stream.Write([.. Packet(SyncPoint, Numbers(lastTick, 0)), .. WithChecksum(header)]);
        stream.Write(samples);
    }

    /// <summary>Seven bits a byte, with the top bit set in all but the last.</summary>
    private static byte[] Numbers(params ReadOnlySpan<long> numbers)
    {
        List<byte> bytes = [];
        foreach (long number in numbers)
        {
            for (int shift = (int)long.Log2(number) / 7 * 7; shift >= 0; shift -= 7)
            {
                bytes.Add((byte)((number >> shift & 0x7F) | (shift > 0 ? 0x80L : 0)));
            }
        }

        return [.. bytes];
    }

    private static byte[] Counted(byte[] bytes) => [.. Numbers(bytes.Length), .. bytes];

    private static byte[] Packet(ulong startCode, byte[] content)
    {
        byte[] start = new byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64BigEndian(start, startCode);
        return [.. start, .. Counted(WithChecksum(content))];
    }

    /// <summary>A CRC-32 that starts at zero and is not reflected, unlike the one in System.IO.Hashing.</summary>
    private static byte[] WithChecksum(byte[] bytes)
    {
        const uint Polynomial = 0x04C11DB7;
        uint sum = 0;
        foreach (byte next in bytes)
        {
            sum ^= (uint)next << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                sum = (sum << 1) ^ ((sum >> 31) * Polynomial);
            }
        }

        return [.. bytes, (byte)(sum >> 24), (byte)(sum >> 16), (byte)(sum >> 8), (byte)sum];
    }

    private void WriteHeaders(NutPicture picture)
    {
        // One stream with one time base. All frame codes mean the same: six fields, a size multiplier of 1, and no stated size.
        byte[] main = Numbers(Version, 1, LongestGap, 1, ticks.Seconds, ticks.Frames, FrameFlags, 6, 0, 1, 0, 0, 0, FrameCodes, 0);

        // Stream 0 is video, and has no delay, flags or codec data.
        byte[] video =
        [
            .. Numbers(0, 0), .. Counted(picture.Tag), .. Numbers(0, TimeShift, ticks.Frames, 0, 0, 0),
            .. Numbers(picture.Width, picture.Height, picture.PixelShape.Across, picture.PixelShape.Down, 0),
        ];

        // One tag for that stream, whose type 2 means text.
        byte[] usualRate =
        [
            .. Numbers(1, 0, 0, 0, 1), .. Counted("r_frame_rate"u8.ToArray()),
            .. Numbers(2), .. Counted(Encoding.ASCII.GetBytes($"{rate.Frames}/{rate.Seconds}")),
        ];
        stream.Write("nut/multimedia container\0"u8);
        stream.Write([.. Packet(MainHeader, main), .. Packet(StreamHeader, video), .. Packet(Information, usualRate)]);
    }
}
