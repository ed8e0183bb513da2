using System.Buffers.Binary;

namespace ImageEnhancement.IO.Metadata;

/// <summary>A tag with its little-endian value, or with the directory that it points to.</summary>
internal sealed record TiffEntry(ushort Tag, ushort Type, byte[] Value, List<TiffEntry>? Children = null)
{
    public const ushort Exif = 0x8769, Gps = 0x8825, Interoperability = 0xA005;
}

/// <summary>Reads and writes the directories of classic TIFF, which is also the structure of EXIF. Malformed entries are skipped.</summary>
internal static class TiffDirectory
{
    private const int EntrySize = 12, MaxDepth = 2, MaxValueBytes = 16 << 20;
    private const ushort LongType = 4;

    private static ReadOnlySpan<byte> SizeOfType => [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];

    public static List<TiffEntry> ReadFirst(byte[] tiff)
    {
        long budget = MaxValueBytes;
        return FirstOffset(tiff) is { } first ? Read(tiff, first, depth: 0, ref budget) : [];
    }

    /// <summary>A copy in which the first directory links to no other. In EXIF the second is the thumbnail.</summary>
    public static byte[] Unlinked(byte[] tiff)
    {
        byte[] copy = [.. tiff];
        if (FirstOffset(tiff) is { } first && first + 2 + EntrySize * Number(tiff, first, 2) is var link && link + 4 <= tiff.Length)
        {
            copy.AsSpan((int)link, 4).Clear();
        }

        return copy;
    }

    /// <summary>Appends a directory to a TIFF structure, and makes it the first.</summary>
    public static byte[] Append(byte[] tiff, List<TiffEntry> entries)
    {
        using var output = new MemoryStream(tiff.Length + ushort.MaxValue);
        output.Write(tiff);
        bool bigEndian = tiff[0] == 'M';
        byte[] directory = Bytes(Write(output, entries, bigEndian), 4, bigEndian);
        output.Position = 4;
        output.Write(directory);
        return output.ToArray();
    }

    private static long? FirstOffset(byte[] tiff) =>
        tiff is [(byte)'I', (byte)'I', 42, 0, _, _, _, _, ..] or [(byte)'M', (byte)'M', 0, 42, _, _, _, _, ..] && Number(tiff, 4, 4) + 2 <= tiff.Length
            ? Number(tiff, 4, 4)
            : null;

    // The budget bounds the work on a file whose entries all point at the same large data.
    private static List<TiffEntry> Read(byte[] tiff, long start, int depth, ref long budget)
    {
        List<TiffEntry> entries = [];
        long count = start + 2 <= tiff.Length ? Number(tiff, start, 2) : 0;
        for (long at = start + 2; count-- > 0 && at + EntrySize <= tiff.Length && (budget -= EntrySize) > 0; at += EntrySize)
        {
            ushort tag = (ushort)Number(tiff, at, 2), type = (ushort)Number(tiff, at + 2, 2);
            long size = type < SizeOfType.Length ? SizeOfType[type] * Number(tiff, at + 4, 4) : 0;
            long value = size <= 4 ? at + 8 : Number(tiff, at + 8, 4);
            if (tag is TiffEntry.Exif or TiffEntry.Gps or TiffEntry.Interoperability)
            {
                if (depth < MaxDepth)
                {
                    entries.Add(new(tag, LongType, [], Read(tiff, Number(tiff, at + 8, 4), depth + 1, ref budget)));
                }
            }
            else if (size > 0 && size <= budget && value + size <= tiff.Length)
            {
                budget -= size;
                entries.Add(new(tag, type, Ordered(tiff.AsSpan((int)value, (int)size), type, bigEndian: tiff[0] == 'M')));
            }
        }

        return entries;
    }

    private static long Write(MemoryStream output, List<TiffEntry> entries, bool bigEndian)
    {
        List<byte> table = [.. Bytes(entries.Count, 2, bigEndian)];
        foreach (TiffEntry entry in entries.OrderBy(entry => entry.Tag))
        {
            byte[] value = entry.Children is null ? Ordered(entry.Value, entry.Type, bigEndian) : Bytes(Write(output, entry.Children, bigEndian), 4, bigEndian);
            table.AddRange([.. Bytes(entry.Tag, 2, bigEndian), .. Bytes(entry.Type, 2, bigEndian), .. Bytes(value.Length / SizeOfType[entry.Type], 4, bigEndian)]);
            table.AddRange(value.Length <= 4 ? [.. value, .. new byte[4 - value.Length]] : Bytes(WriteAligned(output, value), 4, bigEndian));
        }

        return WriteAligned(output, [.. table, 0, 0, 0, 0]);
    }

    private static long WriteAligned(MemoryStream output, byte[] data)
    {
        output.Position += output.Position % 2;
        output.Write(data);
        return output.Position - data.Length;
    }

    /// <summary>A copy of a value, turned between little- and big-endian if need be. A fraction is two numbers.</summary>
    private static byte[] Ordered(ReadOnlySpan<byte> value, ushort type, bool bigEndian)
    {
        byte[] copy = value.ToArray();
        int unit = type is 5 or 10 ? 4 : SizeOfType[type];
        for (int at = 0; bigEndian && at < copy.Length; at += unit)
        {
            copy.AsSpan(at, unit).Reverse();
        }

        return copy;
    }

    private static byte[] Bytes(long number, int size, bool bigEndian)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, number);
        return Ordered(bytes[..size], size == 2 ? (ushort)3 : LongType, bigEndian);
    }

    private static long Number(byte[] tiff, long at, int size)
    {
        long number = 0;
        for (int i = 0; i < size; i++)
        {
            number = (number << 8) | tiff[at + (tiff[0] == 'M' ? i : size - 1 - i)];
        }

        return number;
    }
}
