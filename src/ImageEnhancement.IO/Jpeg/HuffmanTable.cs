using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Jpeg;

/// <summary>A JPEG Huffman table. An entry is a code's length in its high byte and its symbol in the low one, or 0 for no code.</summary>
internal sealed class HuffmanTable
{
    public const int LongestCode = 16;
    public const int QuickBits = 10;

    private readonly int[] firstCodeAfter = new int[LongestCode + 1];
    private readonly int[] symbolOffsets = new int[LongestCode + 1];
    private readonly byte[] symbols;

    private HuffmanTable(ReadOnlySpan<byte> counts, ReadOnlySpan<byte> values)
    {
        symbols = values.ToArray();
        int code = 0;
        int index = 0;
        for (int length = 1; length <= LongestCode; length++, code *= 2)
        {
            symbolOffsets[length] = index - code;
            firstCodeAfter[length] = code + counts[length - 1];
            if (firstCodeAfter[length] > 1 << length)
            {
                throw Unreadable.Damaged("a Huffman table has too many codes");
            }

            for (; code < firstCodeAfter[length]; code++, index++)
            {
                if (length <= QuickBits)
                {
                    Quick.AsSpan(code << (QuickBits - length), 1 << (QuickBits - length)).Fill((ushort)((length << 8) | symbols[index]));
                }
            }
        }
    }

    /// <summary>The entries of the short codes, by the next <see cref="QuickBits"/> bits.</summary>
    public ushort[] Quick { get; } = new ushort[1 << QuickBits];

    /// <summary>Reads a segment's tables into their slots: four for DC, then four for AC.</summary>
    public static void Read(ReadOnlySpan<byte> segment, HuffmanTable?[] slots)
    {
        while (segment.Length > LongestCode)
        {
            ReadOnlySpan<byte> counts = segment.Slice(1, LongestCode);
            ReadOnlySpan<byte> rest = segment[(1 + LongestCode)..];
            int total = 0;
            foreach (byte count in counts)
            {
                total += count;
            }

            if (total > rest.Length || (segment[0] & ~0x13) != 0)
            {
                throw Unreadable.Damaged("a Huffman table is malformed");
            }

            slots[(segment[0] >> 2) | (segment[0] & 3)] = new(counts, rest[..total]);
            segment = rest[total..];
        }
    }

    /// <summary>The entry of a long code, by the next 16 bits.</summary>
    public int Long(int bits)
    {
        for (int length = QuickBits + 1; length <= LongestCode; length++)
        {
            int code = bits >> (LongestCode - length);
            if (code < firstCodeAfter[length])
            {
                return (length << 8) | symbols[code + symbolOffsets[length]];
            }
        }

        return 0;
    }
}
