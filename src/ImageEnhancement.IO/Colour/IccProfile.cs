using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace ImageEnhancement.IO.Colour;

/// <summary>Reads the little that must be known of a colour profile: its curve, its primaries, and whether it is for HDR.</summary>
internal readonly struct IccProfile(byte[] bytes)
{
    public const int HeaderSize = 128;
    public const int TagSize = 12;
    public const float FixedPointOne = 65536;

    public bool IsGrey => bytes.Length > HeaderSize && bytes.AsSpan(16).StartsWith("GRAY"u8);

    /// <summary>The transfer code of ITU-T H.273, which newer profiles state.</summary>
    public int? TransferCode => Tag("cicp") is { Length: >= 12 } codes ? codes[9] : null;

    /// <summary>Null for a profile that is made of tables.</summary>
    public Primaries? Primaries => (Xyz("rXYZ"), Xyz("gXYZ"), Xyz("bXYZ")) is ({ } red, { } green, { } blue) ? new(red, green, blue) : null;

    /// <summary>From samples to light, of green or of grey. Null for a profile that is made of tables.</summary>
    public Func<double, double>? Curve
    {
        get
        {
            byte[] tag = Tag(IsGrey ? "kTRC" : "gTRC");
            return tag.Length < TagSize
                ? null
                : tag.AsSpan().StartsWith("curv"u8) ? Sampled(tag) : tag.AsSpan().StartsWith("para"u8) ? Parametric(tag) : null;
        }
    }

    private static Func<double, double>? Sampled(byte[] tag)
    {
        long count = BinaryPrimitives.ReadUInt32BigEndian(tag.AsSpan(8));
        double Entry(long index) => BinaryPrimitives.ReadUInt16BigEndian(tag.AsSpan((int)(TagSize + 2 * Math.Min(index, count - 1))));
        double Between(double position) => double.Lerp(Entry((long)position), Entry((long)position + 1), position % 1) / ushort.MaxValue;

        return TagSize + 2 * count > tag.Length ? null
            : count == 0 ? sample => sample
            : count == 1 ? sample => Math.Pow(sample, Entry(0) / 256)
            : sample => sample > 1 ? sample * Between(count - 1) : Between(sample * (count - 1));
    }

    // All five kinds are (a x + b)^g + e from d up, and c x + f below it.
    private static Func<double, double>? Parametric(byte[] tag)
    {
        double[] p = [.. tag.Skip(TagSize).Take(28).Chunk(4).Where(number => number.Length == 4).Select(number => (double)Fixed(number))];
        return (tag[9], p.Length) switch
        {
            (0, >= 1) => x => Math.Pow(x, p[0]),
            (1, >= 3) => x => Math.Pow(Math.Max(p[1] * x + p[2], 0), p[0]),
            (2, >= 4) => x => Math.Pow(Math.Max(p[1] * x + p[2], 0), p[0]) + p[3],
            (3, >= 5) => x => x >= p[4] ? Math.Pow(p[1] * x + p[2], p[0]) : p[3] * x,
            (4, >= 7) => x => x >= p[4] ? Math.Pow(p[1] * x + p[2], p[0]) + p[5] : p[3] * x + p[6],
            _ => null,
        };
    }

    private static float Fixed(ReadOnlySpan<byte> number) => BinaryPrimitives.ReadInt32BigEndian(number) / FixedPointOne;

    private Vector3? Xyz(string name) =>
        Tag(name) is { Length: >= 20 } tag ? new(Fixed(tag.AsSpan(8)), Fixed(tag.AsSpan(12)), Fixed(tag.AsSpan(16))) : null;

    private byte[] Tag(string name)
    {
        long count = bytes.Length < HeaderSize + 4 ? 0 : BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(HeaderSize));
        for (int at = HeaderSize + 4; count > 0 && at + TagSize <= bytes.Length; at += TagSize, count--)
        {
            long start = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at + 4));
            long length = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at + 8));
            if (Ascii.Equals(bytes.AsSpan(at, 4), name) && start + length <= bytes.Length)
            {
                return bytes[(int)start..(int)(start + length)];
            }
        }

        return [];
    }
}
