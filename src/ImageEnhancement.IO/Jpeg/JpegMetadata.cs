using System.Buffers.Binary;
using System.Text;
using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Jpeg;

/// <summary>
/// Reads and writes a JPEG's metadata segments, but for the colour profile. libvips would rebuild them, and lose what it does not
/// know.
/// </summary>
internal static class JpegMetadata
{
    public const int MaxExif = JpegSegments.MaxPayload - 6;
    public const int MaxXmp = JpegSegments.MaxPayload - 29;
    public const int MaxIptc = JpegSegments.MaxPayload - 28;

    private const byte PerInch = 1;
    private const byte PerCentimetre = 2;

    private static ReadOnlySpan<byte> JfifName => "JFIF\0"u8;

    private static ReadOnlySpan<byte> XmpName => "http://ns.adobe.com/xap/1.0/\0"u8;

    private static ReadOnlySpan<byte> ExtendedXmpName => "http://ns.adobe.com/xmp/extension/\0"u8;

    private static ReadOnlySpan<byte> PhotoshopName => "Photoshop 3.0\0"u8;

    /// <param name="file">A whole JPEG.</param>
    /// <param name="trailer">The number of bytes after its end marker.</param>
    public static PhotoMetadata Read(ReadOnlySpan<byte> file, int trailer)
    {
        var metadata = new PhotoMetadata();
        List<byte> photoshop = [];
        List<byte>? comments = null;
        List<string> lost = [];
        for (var segments = new JpegSegments(file); segments.MoveNext() && segments.Marker != JpegMarker.Scan;)
        {
            ReadOnlySpan<byte> payload = segments.Payload;
            if (segments.Marker == JpegMarker.App13 && payload.StartsWith(PhotoshopName))
            {
                photoshop.AddRange(payload[PhotoshopName.Length..]);
            }
            else if (segments.Marker == JpegMarker.Comment)
            {
                comments?.Add((byte)'\n');
                (comments ??= []).AddRange(payload);
            }
            else
            {
                // Names are gathered apart, since adding each to the record would copy all before it.
                metadata = With(metadata with { LeftOut = [] }, segments.Marker, payload);
                lost.AddRange(metadata.LeftOut);
            }
        }

        metadata = (metadata with { Comment = comments?.ToArray(), LeftOut = [] }).Without(lost);
        metadata = PhotoshopResources.AddTo(metadata, [.. photoshop]);
        return file[^trailer..].ContainsAnyExcept((byte)0, (byte)0xFF)
            ? metadata.Without("the data after the picture (such as a motion photo's video, a gain map or a preview)")
            : metadata;
    }

    /// <summary>Puts metadata that fits into a JPEG that has none.</summary>
    public static byte[] Write(byte[] file, PhotoMetadata metadata)
    {
        List<byte> head = [.. file.AsSpan(0, 2), .. JpegSegments.Build(JpegMarker.App0, JfifName, Jfif(metadata.Resolution))];
        void Add(byte marker, ReadOnlySpan<byte> name, byte[]? content) =>
            head.AddRange(content is null ? [] : JpegSegments.Build(marker, name, content));

        Add(JpegMarker.App1, ExifBlock.Identifier, metadata.Exif);
        Add(JpegMarker.App1, XmpName, metadata.Xmp);
        Add(JpegMarker.App13, PhotoshopName, metadata.Iptc is { } iptc ? PhotoshopResources.Holding(iptc) : null);
        Add(JpegMarker.Comment, [], metadata.Comment);

        var segments = new JpegSegments(file);
        ReadOnlySpan<byte> rest = segments.MoveNext() && segments.Marker == JpegMarker.App0 ? segments.Rest : file.AsSpan(2);
        byte[] whole = GC.AllocateUninitializedArray<byte>(head.Count + rest.Length);
        head.CopyTo(whole);
        rest.CopyTo(whole.AsSpan(head.Count));
        return whole;
    }

    private static PhotoMetadata With(PhotoMetadata metadata, byte marker, ReadOnlySpan<byte> payload) => marker switch
    {
        JpegMarker.App0 when payload.StartsWith(JfifName) && payload.Length >= 12 => metadata with { Resolution = Density(payload[7..]) },
        JpegMarker.App1 when payload.StartsWith(ExifBlock.Identifier) && metadata.Exif is null =>
            metadata with { Exif = payload.ToArray() },
        JpegMarker.App1 when payload.StartsWith(XmpName) && metadata.Xmp is null =>
            metadata with { Xmp = payload[XmpName.Length..].ToArray() },
        JpegMarker.App1 when payload.StartsWith(ExtendedXmpName) => metadata.Without("the extended XMP"),
        JpegMarker.App11 when payload.StartsWith("JP"u8) => metadata.Without("the content credentials (C2PA)"),

        // These describe the encoding, thumbnails, or the data after the picture.
        JpegMarker.App0 or JpegMarker.App14 => metadata,
        JpegMarker.App2 when payload.StartsWith("ICC_PROFILE\0"u8) || payload.StartsWith("MPF\0"u8) => metadata,
        >= JpegMarker.App1 and <= JpegMarker.App15 =>
            metadata.Without($"the segment APP{marker - JpegMarker.App0} {NameOf(payload)}".TrimEnd()),
        _ => metadata,
    };

    private static string NameOf(ReadOnlySpan<byte> payload)
    {
        const int LongestName = 32;
        int length = payload.IndexOfAnyExceptInRange((byte)' ', (byte)'~');
        return length is > 2 and <= LongestName ? $"({Encoding.ASCII.GetString(payload[..length])})" : "";
    }

    private static Resolution? Density(ReadOnlySpan<byte> fields) => Resolution.Of(
        BinaryPrimitives.ReadUInt16BigEndian(fields[1..]),
        BinaryPrimitives.ReadUInt16BigEndian(fields[3..]),
        fields[0] switch { PerInch => 1, PerCentimetre => Resolution.CentimetresPerInch, _ => 0 });

    private static byte[] Jfif(Resolution? resolution)
    {
        byte[] fields = [1, 1, resolution is null ? (byte)0 : PerInch, 0, 0, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt16BigEndian(
            fields.AsSpan(3), (ushort)Math.Clamp(Math.Round(resolution?.Across ?? 1), 1, ushort.MaxValue));
        BinaryPrimitives.WriteUInt16BigEndian(fields.AsSpan(5), (ushort)Math.Clamp(Math.Round(resolution?.Down ?? 1), 1, ushort.MaxValue));
        return fields;
    }
}
