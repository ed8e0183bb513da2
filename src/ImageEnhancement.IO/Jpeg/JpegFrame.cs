using System.Buffers.Binary;
using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Jpeg;

/// <summary>One channel of a JPEG, and how much of it the scans so far have delivered.</summary>
internal sealed record JpegComponent(byte Id, int BlocksAcross, int BlocksDown)
{
    /// <summary>A bit for each coefficient that a scan has sent any of. The lowest is a block's mean.</summary>
    public ulong Started { get; set; }

    /// <summary>A bit for each coefficient that has been sent down to its last bit.</summary>
    public ulong Finished { get; set; }

    /// <summary>For each block of a progressive picture, a bit for each coefficient that is not zero so far.</summary>
    public ulong[]? NonZero { get; set; }
}

/// <summary>
/// A JPEG's frame header. Each component has so many blocks across and down in a unit, the smallest part that holds them all.
/// </summary>
internal sealed record JpegFrame(int Width, int Height, bool IsProgressive, bool IsArithmetic, JpegComponent[] Components)
{
    private const int BlockSide = 8;
    private const int MostBlocksPerSide = 4;

    public bool IsWhole => Array.TrueForAll(Components, component => component.Finished == ulong.MaxValue);

    /// <summary>An encoder may leave fine coefficients out altogether, but no channel's means.</summary>
    public bool HasEveryMean => Array.TrueForAll(Components, component => (component.Started & 1) == 1);

    public bool FinishesWhatItStarts => Array.TrueForAll(Components, component => component.Started == component.Finished);

    public static JpegFrame Read(byte marker, ReadOnlySpan<byte> header)
    {
        if (header.Length < 6 || header[5] is 0 or > 4 || header.Length < 6 + 3 * header[5])
        {
            throw Unreadable.Damaged("its frame header is malformed");
        }

        if ((marker & 7) > 2 || header[0] != 8)
        {
            string kind = (marker & 3) == 3 ? "lossless" : (marker & 4) != 0 ? "hierarchical" : $"{header[0]}-bit";
            throw Unreadable.Kind($"it is a {kind} JPEG, and only the usual 8-bit kinds can be read. Convert it to PNG or TIFF first.");
        }

        var components = new JpegComponent[header[5]];
        for (int i = 0; i < components.Length; i++)
        {
            components[i] = new(header[6 + 3 * i], header[7 + 3 * i] >> 4, header[7 + 3 * i] & 15);
        }

        int height = BinaryPrimitives.ReadUInt16BigEndian(header[1..]);
        int width = BinaryPrimitives.ReadUInt16BigEndian(header[3..]);
        return width == 0 || height == 0 || Array.Exists(components, one => !IsUsable(one.BlocksAcross) || !IsUsable(one.BlocksDown))
            ? throw Unreadable.Damaged("its frame header has a size of zero")
            : new(width, height, IsProgressive: (marker & 3) == 2, IsArithmetic: (marker & 8) != 0, components);
    }

    /// <summary>The units of a scan. With one component alone, a unit is one block.</summary>
    public int UnitsIn(JpegComponent[] scanned)
    {
        int unitWidth = BlockSide * Components.Max(one => one.BlocksAcross);
        int unitHeight = BlockSide * Components.Max(one => one.BlocksDown);
        (int across, int down) = scanned is [var only] ? (only.BlocksAcross, only.BlocksDown) : (1, 1);
        return (Width * across + unitWidth - 1) / unitWidth * ((Height * down + unitHeight - 1) / unitHeight);
    }

    private static bool IsUsable(int blocks) => blocks is >= 1 and <= MostBlocksPerSide;
}
