using System.Buffers.Binary;
using System.Text;
using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Heif;

/// <summary>One box of an ISO media file, of which HEIC and AVIF are made.</summary>
internal readonly record struct Box(ReadOnlyMemory<byte> Name, ReadOnlyMemory<byte> Contents)
{
    /// <summary>A "full" box begins with a version and flags.</summary>
    public const int FullHeader = 4;

    public string Type { get; } = Encoding.Latin1.GetString(Name.Span);

    public bool Exists => !Name.IsEmpty;

    public int Version => Contents.IsEmpty ? 0 : Contents.Span[0];

    /// <summary>The lowest of a full box's flags, whose meaning is the box's own.</summary>
    public bool HasFirstFlag => Contents.Length >= FullHeader && (Contents.Span[FullHeader - 1] & 1) == 1;

    /// <summary>The contents of a full box.</summary>
    public BoxFields Fields => new(Contents[Math.Min(FullHeader, Contents.Length)..]);

    /// <summary>Ends at the first box that does not fit.</summary>
    public static IEnumerable<Box> All(ReadOnlyMemory<byte> rest)
    {
        while (rest.Length >= 8)
        {
            long size = BinaryPrimitives.ReadUInt32BigEndian(rest.Span);
            int header = size == 1 && rest.Length >= 16 ? 16 : 8;
            size = size == 0 ? rest.Length : header == 16 ? BinaryPrimitives.ReadInt64BigEndian(rest.Span[8..]) : size;
            if (size < header || size > rest.Length)
            {
                yield break;
            }

            yield return new(rest[4..8], rest[header..(int)size]);
            rest = rest[(int)size..];
        }
    }

    /// <summary>An empty box if there is none of that type.</summary>
    public static Box Find(ReadOnlyMemory<byte> boxes, string type) => All(boxes).FirstOrDefault(box => box.Type == type);
}

/// <summary>Reads the fields of a box in turn.</summary>
internal sealed class BoxFields(ReadOnlyMemory<byte> contents)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = contents;

    public ReadOnlyMemory<byte> Bytes(long count)
    {
        ReadOnlyMemory<byte> taken = count <= Rest.Length ? Rest[..(int)count] : throw Unreadable.Damaged("a part of it ends early");
        Rest = Rest[taken.Length..];
        return taken;
    }

    public void Skip(long count) => Bytes(count);

    /// <summary>Unsigned and big-endian. One too large for any file comes out as 2⁴⁸ or more.</summary>
    public long Number(int bytes)
    {
        long number = 0;
        foreach (byte part in Bytes(bytes).Span)
        {
            number = (Math.Min(number, 1L << 48) << 8) | part;
        }

        return number;
    }

    public string Text(int bytes) => Encoding.Latin1.GetString(Bytes(bytes).Span);
}
