using System.Text;

namespace ImageEnhancement.Tests.Support;

/// <summary>Builds little-endian TIFF structures by hand, for the kinds that libvips does not write.</summary>
internal sealed class TiffFile
{
    private readonly List<byte> bytes = [.. "II*\0\0\0\0\0"u8];
    private int link = 4;

    /// <summary>An EXIF block. Values are shorts, longs, doubles, text or bytes.</summary>
    public static byte[] Exif(params (int Tag, object Value)[] tags) => new TiffFile().Directory(tags).ToArray();

    /// <summary>Adds an uncompressed picture of one value. The tags override those of 8-bit RGB.</summary>
    public TiffFile Page(int width, int height, byte fill, params (int Tag, object Value)[] tags)
    {
        int start = bytes.Count, length = width * height * 16;
        bytes.AddRange(Enumerable.Repeat(fill, length));
        (int, object)[] usual =
            [(256, width), (257, height), (258, (ushort)8), (262, (ushort)2), (273, start), (277, (ushort)3), (278, height), (279, length)];
        return Directory([.. tags.UnionBy(usual, tag => tag.Item1)]);
    }

    public byte[] ToArray() => [.. bytes];

    private static (ushort Type, int Count, byte[] Data) Encode(object value) => value switch
    {
        ushort number => (3, 1, BitConverter.GetBytes(number)),
        ushort[] numbers => (3, numbers.Length, [.. numbers.SelectMany(BitConverter.GetBytes)]),
        int number => (4, 1, BitConverter.GetBytes(number)),
        int[] numbers => (4, numbers.Length, [.. numbers.SelectMany(BitConverter.GetBytes)]),
        double[] numbers => (12, numbers.Length, [.. numbers.SelectMany(BitConverter.GetBytes)]),
        string text => (2, text.Length + 1, Encoding.ASCII.GetBytes(text + '\0')),
        _ => (7, ((byte[])value).Length, (byte[])value),
    };

    private TiffFile Directory((int Tag, object Value)[] tags)
    {
        List<byte> table = [.. BitConverter.GetBytes((ushort)tags.Length)];
        foreach ((int tag, object value) in tags.OrderBy(tag => tag.Tag))
        {
            (ushort type, int count, byte[] data) = Encode(value);
            table.AddRange([.. BitConverter.GetBytes((ushort)tag), .. BitConverter.GetBytes(type), .. BitConverter.GetBytes(count)]);
            table.AddRange(data.Length <= 4 ? [.. data, .. new byte[4 - data.Length]] : BitConverter.GetBytes(bytes.Count));
            bytes.AddRange(data.Length <= 4 ? [] : [.. data, .. new byte[data.Length % 2]]);
        }

        byte[] offset = BitConverter.GetBytes(bytes.Count);
        bytes.RemoveRange(link, 4);
        bytes.InsertRange(link, offset);
        link = bytes.Count + table.Count;
        bytes.AddRange([.. table, 0, 0, 0, 0]);
        return this;
    }
}
