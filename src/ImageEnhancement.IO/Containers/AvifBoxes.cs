using System.Buffers.Binary;
using System.Text;

namespace ImageEnhancement.IO.Containers;

/// <summary>
/// Finds the colour codes of an AVIF's main picture, which libvips does not report. A gain map beside it has codes of its own.
/// </summary>
internal static class AvifBoxes
{
    // A "full" box begins with a version and flags.
    private const int FullHeader = 4;

    /// <summary>The codes of ITU-T H.273 for the primaries and the transfer curve; null if there are none.</summary>
    public static (int Primaries, int Transfer)? ColourCodes(byte[] file)
    {
        ReadOnlyMemory<byte> meta = Child(file, "meta");
        ReadOnlyMemory<byte> contents = meta[Math.Min(FullHeader, meta.Length)..];
        ReadOnlyMemory<byte> properties = Child(contents, "iprp");
        ReadOnlySpan<byte> primary = Child(contents, "pitm").Span;
        if (primary.Length < FullHeader + 2)
        {
            return null;
        }

        HashSet<int> own =
            PropertiesOf(Number(primary[FullHeader..Math.Min(primary.Length, FullHeader + 4)]), Child(properties, "ipma").Span);
        foreach ((int index, (string type, ReadOnlyMemory<byte> box)) in Children(Child(properties, "ipco")).Index())
        {
            if (own.Contains(index + 1) && type == "colr" && box.Length >= 8 && box.Span.StartsWith("nclx"u8))
            {
                return ((int)Number(box.Span[4..6]), (int)Number(box.Span[6..8]));
            }
        }

        return null;
    }

    private static HashSet<int> PropertiesOf(long item, ReadOnlySpan<byte> associations)
    {
        HashSet<int> indices = [];
        if (associations.Length < FullHeader + 4)
        {
            return indices;
        }

        int itemSize = associations[0] == 0 ? 2 : 4;
        int indexSize = 1 + (associations[3] & 1);
        for (ReadOnlySpan<byte> rest = associations[(FullHeader + 4)..]; rest.Length > itemSize;)
        {
            int end = Math.Min(itemSize + 1 + rest[itemSize] * indexSize, rest.Length);
            for (int at = itemSize + 1; at + indexSize <= end && Number(rest[..itemSize]) == item; at += indexSize)
            {
                // The top bit marks a property as essential.
                indices.Add((int)Number(rest.Slice(at, indexSize)) & ((1 << (8 * indexSize - 1)) - 1));
            }

            rest = rest[end..];
        }

        return indices;
    }

    private static ReadOnlyMemory<byte> Child(ReadOnlyMemory<byte> parent, string type) =>
        Children(parent).FirstOrDefault(box => box.Type == type).Contents;

    private static IEnumerable<(string Type, ReadOnlyMemory<byte> Contents)> Children(ReadOnlyMemory<byte> rest)
    {
        while (rest.Length >= 8)
        {
            long size = Number(rest.Span[..4]);
            int header = size == 1 && rest.Length >= 16 ? 16 : 8;
            size = size == 0 ? rest.Length : header == 16 ? BinaryPrimitives.ReadInt64BigEndian(rest.Span[8..]) : size;
            if (size < header || size > rest.Length)
            {
                yield break;
            }

            yield return (Encoding.Latin1.GetString(rest.Span[4..8]), rest[header..(int)size]);
            rest = rest[(int)size..];
        }
    }

    private static long Number(ReadOnlySpan<byte> bytes)
    {
        long number = 0;
        foreach (byte part in bytes)
        {
            number = (number << 8) | part;
        }

        return number;
    }
}
