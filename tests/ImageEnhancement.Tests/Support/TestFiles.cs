using System.Buffers.Binary;
using System.Text;
using ImageEnhancement.IO;
using NetVips;

namespace ImageEnhancement.Tests.Support;

/// <summary>Small files made on the spot, mostly by libvips directly.</summary>
internal static class TestFiles
{
    public static Image Scene =>
        Image.NewFromFile(Paths.Sample).Crop(250, 340, 96, 64).CopyMemory().Mutate(image => image.Remove("icc-profile-data"));

    /// <summary>64 × 48 and dark blue, with a red corner at the top left. It has a profile, XMP, and EXIF that asks for a turn.</summary>
    public static byte[] Heic
    {
        get
        {
            HeicSupport.Enable();
            return File.ReadAllBytes(Path.Combine(Paths.Repository, "tests", "ImageEnhancement.Tests", "Files", "tiny.heic"));
        }
    }

    public static Photo Open(byte[] file, LoadOptions options = null) => Photo.Load(new MemoryStream(file), options);

    public static byte[] Encode(this Photo photo, PhotoFormat format, SaveOptions options = null)
    {
        using var stream = new MemoryStream();
        photo.Save(stream, format, options);
        return stream.ToArray();
    }

    /// <summary>The scene under an alpha ramp from transparent to opaque.</summary>
    public static Image Transparent(bool grey = false, bool deep = false)
    {
        Enums.Interpretation meaning = grey
            ? deep ? Enums.Interpretation.Grey16 : Enums.Interpretation.Bw
            : deep ? Enums.Interpretation.Rgb16 : Enums.Interpretation.Srgb;
        Image colour = Scene.Colourspace(meaning);
        return colour.Bandjoin((Image.Xyz(96, 64)[0] * ((deep ? 65535 : 255) / 95.0)).Cast(colour.Format)).Copy(interpretation: meaning);
    }

    /// <summary>Two different frames.</summary>
    public static byte[] TwoPages(string suffix) =>
        Image.Arrayjoin([Scene, Scene.Invert()], across: 1)
            .Mutate(image => image.Set(GValue.GIntType, "page-height", 64))
            .WriteToBuffer(suffix);

    public static byte[] PlainJpeg => Scene.JpegsaveBuffer(keep: Enums.ForeignKeep.None);

    /// <summary>Progressive, and ended properly before its last scan.</summary>
    public static byte[] UnrefinedJpeg => Scene.JpegsaveBuffer(interlace: true) is var whole
        ? [.. whole[..whole.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0xFF, 0xC4])], 0xFF, 0xD9]
        : [];

    /// <summary>A JPEG of the scene that begins with these segments.</summary>
    public static byte[] Jpeg(params (byte Marker, byte[] Payload)[] segments) =>
    [
        0xFF,
        0xD8,
        .. segments.SelectMany(one =>
            (byte[])[0xFF, one.Marker, (byte)((one.Payload.Length + 2) >> 8), (byte)(one.Payload.Length + 2), .. one.Payload]),
        .. PlainJpeg[2..],
    ];

    /// <summary>A PNG of the scene with further chunks before and after its pixels.</summary>
    public static byte[] Png(byte[] before, byte[] after = null)
    {
        byte[] plain = Scene.PngsaveBuffer(keep: Enums.ForeignKeep.None);
        return [.. plain[..33], .. before, .. plain[33..^12], .. after ?? [], .. plain[^12..]];
    }

    public static byte[] Xmp(string attributes, string elements = "") => Encoding.UTF8.GetBytes($"""
        <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description xmlns:xmp="http://ns.adobe.com/xap/1.0/" {attributes}>{elements}</rdf:Description></rdf:RDF></x:xmpmeta>
        """);

    public static bool Holds(this byte[] file, string text) => file.AsSpan().IndexOf(Encoding.UTF8.GetBytes(text)) >= 0;

    public static byte[] PngChunk(string type, params byte[] data)
    {
        byte[] chunk = [0, 0, 0, 0, .. type.Select(letter => (byte)letter), .. data, 0, 0, 0, 0];
        uint crc = uint.MaxValue;
        foreach (byte value in chunk[4..^4])
        {
            crc = Enumerable.Range(0, 8).Aggregate(crc ^ value, (bits, _) => (bits >> 1) ^ ((bits & 1) * 0xEDB88320));
        }

        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), ~crc);
        return chunk;
    }
}
