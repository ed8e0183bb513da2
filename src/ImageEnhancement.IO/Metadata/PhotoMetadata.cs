using System.Text;
using System.Text.RegularExpressions;
using ImageEnhancement.IO.Codecs;
using NetVips;

namespace ImageEnhancement.IO.Metadata;

/// <summary>What travels with the pixels. The old orientation and thumbnails are dropped on the way out.</summary>
internal sealed partial record PhotoMetadata
{
    private const string IccField = "icc-profile-data", ExifField = "exif-data", XmpField = "xmp-data";
    private const double PixelsPerMillimetreAt72Dpi = 72 / 25.4;

    // A JPEG segment's length counts itself, and the identifier comes first.
    private const int MaxExifBytes = ushort.MaxValue - 8;

    public byte[]? Icc { get; init; }

    /// <summary>A TIFF structure, without the identifier that JPEG puts before it.</summary>
    public byte[]? Exif { get; init; }

    public byte[]? Xmp { get; init; }

    public (double X, double Y) PixelsPerMillimetre { get; init; } = (PixelsPerMillimetreAt72Dpi, PixelsPerMillimetreAt72Dpi);

    private static ReadOnlySpan<byte> ExifIdentifier => "Exif\0\0"u8;

    public static PhotoMetadata Read(Image image, byte[]? tiffExif, bool turned)
    {
        byte[]? Blob(string field) => image.Contains(field) ? image.Get(field) as byte[] : null;

        byte[]? exif = Blob(ExifField) ?? tiffExif;
        return new()
        {
            Icc = Blob(IccField),
            Exif = exif.AsSpan().StartsWith(ExifIdentifier) ? exif![ExifIdentifier.Length..] : exif,
            Xmp = Blob(XmpField) is { } xmp ? Refreshed(xmp) : null,
            PixelsPerMillimetre = turned ? (image.Yres, image.Xres) : (image.Xres, image.Yres),
        };
    }

    public Image AttachTo(VipsScope scope, Image pixels)
    {
        Image? exif = (Exif?.Length > MaxExifBytes ? TiffExif.Extract(Exif) : Exif) is { Length: <= MaxExifBytes } block
            ? Parsed(scope, TiffDirectory.Unlinked(block))
            : null;
        return scope.Own(scope.Own(pixels.Copy(xres: PixelsPerMillimetre.X, yres: PixelsPerMillimetre.Y)).Mutate(image =>
        {
            // libvips rebuilds EXIF from these fields, and takes its orientation from the one below.
            foreach (string field in exif?.GetFields() ?? [])
            {
                if (field.StartsWith("exif-", StringComparison.Ordinal))
                {
                    image.Set(exif!.GetTypeOf(field), field, exif.Get(field));
                }
            }

            image.Set(GValue.GIntType, "orientation", 1);
            if (Icc is { Length: > 0 })
            {
                image.Set(GValue.BlobType, IccField, Icc);
            }

            if (Xmp is { Length: > 0 })
            {
                image.Set(GValue.BlobType, XmpField, Xmp);
            }
        }));
    }

    /// <summary>libvips splits EXIF into fields only while it loads a file, so the block is given a JPEG of one pixel.</summary>
    private static Image Parsed(VipsScope scope, byte[] exif)
    {
        byte[] jpeg = scope.Own(Image.Black(1, 1)).JpegsaveBuffer(keep: Enums.ForeignKeep.None);
        int length = 2 + ExifIdentifier.Length + exif.Length;
        return scope.Own(Image.JpegloadBuffer([.. jpeg[..2], 0xFF, 0xE1, (byte)(length >> 8), (byte)length, .. ExifIdentifier, .. exif, .. jpeg[2..]]));
    }

    // Latin-1 maps bytes to characters one to one, so everything else in the packet stays as it was.
    private static byte[] Refreshed(byte[] xmp) =>
        Encoding.Latin1.GetBytes(XmpThumbnails().Replace(XmpOrientation().Replace(Encoding.Latin1.GetString(xmp), "${1}1"), ""));

    [GeneratedRegex("""(\b(?:tiff|exif):Orientation\s*(?:=\s*["']|>)\s*)[2-8]""", RegexOptions.NonBacktracking)]
    private static partial Regex XmpOrientation();

    [GeneratedRegex("<x[ma]p:Thumbnails>.*?</x[ma]p:Thumbnails>", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex XmpThumbnails();
}
