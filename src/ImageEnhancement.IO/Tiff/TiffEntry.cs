using System.Buffers.Binary;

namespace ImageEnhancement.IO.Tiff;

/// <summary>A tag with its little-endian value, or with the directory that it points to.</summary>
internal sealed record TiffEntry(ushort Tag, ushort Type, byte[] Value, IReadOnlyList<TiffEntry>? Children = null)
{
    public const ushort ByteType = 1;
    public const ushort ShortType = 3;
    public const ushort LongType = 4;
    public const ushort FractionType = 5;
    public const ushort UndefinedType = 7;
    public const ushort SignedFractionType = 10;
    public const ushort OffsetType = 13;

    /// <summary>Where the value lies in the structure that it was read from.</summary>
    public long Position { get; init; }

    public int Count => Value.Length / SizeOf(Type);

    public double AsFraction => Type == FractionType
        ? BinaryPrimitives.ReadUInt32LittleEndian(Value) / (double)BinaryPrimitives.ReadUInt32LittleEndian(Value.AsSpan(4))
        : Numbers().FirstOrDefault();

    /// <summary>0 for a type that TIFF does not define.</summary>
    public static int SizeOf(ushort type) => type switch
    {
        1 or 2 or 6 or 7 => 1,
        3 or 8 => 2,
        4 or 9 or 11 or 13 => 4,
        5 or 10 or 12 or 16 or 17 or 18 => 8,
        _ => 0,
    };

    public static TiffEntry Short(ushort tag, int value) => new(tag, ShortType, LittleEndian(value, 2));

    public static TiffEntry Long(ushort tag, long value) => new(tag, LongType, LittleEndian(value, 4));

    public static TiffEntry Fraction(ushort tag, double value, int denominator) =>
        new(tag, FractionType, [.. LittleEndian((long)Math.Round(value * denominator), 4), .. LittleEndian(denominator, 4)]);

    public static byte[] LittleEndian(long number, int size) => [.. Enumerable.Range(0, size).Select(i => (byte)(number >> (8 * i)))];

    /// <summary>A copy of a value, turned between little- and big-endian if need be. A fraction is two numbers.</summary>
    public static byte[] Ordered(ReadOnlySpan<byte> value, ushort type, bool bigEndian)
    {
        byte[] copy = value.ToArray();
        int unit = type is FractionType or SignedFractionType ? 4 : SizeOf(type);
        for (int at = 0; bigEndian && unit > 1 && at < copy.Length; at += unit)
        {
            copy.AsSpan(at, unit).Reverse();
        }

        return copy;
    }

    /// <summary>The value as whole numbers. None exceeds 2⁴⁰, so they can be added safely.</summary>
    public IEnumerable<long> Numbers() => Value.Chunk(SizeOf(Type))
        .Select(bytes => (long)Math.Min(bytes.Select((part, i) => (ulong)part << (8 * i)).Aggregate((a, b) => a | b), 1ul << 40));
}
