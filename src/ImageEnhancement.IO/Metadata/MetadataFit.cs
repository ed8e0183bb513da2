using ImageEnhancement.IO.Containers;
using ImageEnhancement.IO.Jpeg;
using ImageEnhancement.IO.Tiff;

namespace ImageEnhancement.IO.Metadata;

/// <summary>Cuts metadata down to what a format holds, and notes each thing that goes.</summary>
internal static class MetadataFit
{
    public static PhotoMetadata For(PhotoMetadata metadata, PhotoFormat format, bool strip)
    {
        if (strip)
        {
            metadata = new() { Icc = metadata.Icc, Resolution = metadata.Resolution, LeftOut = metadata.LeftOut };
        }

        List<string> lost = [];
        byte[]? KeptIf(bool holds, byte[]? block, string name)
        {
            lost.AddRange(holds || block is null ? [] : [name]);
            return holds ? block : null;
        }

        bool isJpeg = format == PhotoFormat.Jpeg;
        PhotoMetadata fitted = metadata with
        {
            Exif = Exif(KeptIf(format != PhotoFormat.Bmp, metadata.Exif, "the EXIF"), metadata.Resolution, format, lost),
            Xmp = isJpeg && metadata.Xmp is { Length: > JpegMetadata.MaxXmp } large
                ? XmpPacket.Shortened(large, JpegMetadata.MaxXmp, lost)
                : KeptIf(format != PhotoFormat.Bmp, metadata.Xmp, "the XMP"),
            Iptc = KeptIf(
                format == PhotoFormat.Tiff || (isJpeg && metadata.Iptc?.Length <= JpegMetadata.MaxIptc), metadata.Iptc, "the IPTC"),
            Comment = KeptIf(
                format == PhotoFormat.Png || (isJpeg && metadata.Comment?.Length <= JpegSegments.MaxPayload),
                metadata.Comment,
                "the comment"),
        };
        lost.AddRange(format == PhotoFormat.Png ? [] : metadata.PngChunks.Select(PngMetadata.NameOf));
        lost.AddRange(format == PhotoFormat.Tiff ? [] : metadata.TiffTags.Select(tag => TiffTag.NameOf(tag.Tag)));
        return fitted.Without(lost);
    }

    private static byte[]? Exif(byte[]? exif, Resolution? resolution, PhotoFormat format, List<string> lost)
    {
        IReadOnlyList<TiffEntry> Entries() => exif is null ? [] : TiffReader.Open(exif)?.First().Entries ?? [];

        return format switch
        {
            PhotoFormat.Jpeg when exif?.Length > JpegMetadata.MaxExif => ExifBlock.Shortened(exif, JpegMetadata.MaxExif, lost),
            PhotoFormat.Tiff when exif is not null => ExifBlock.Build(ExifBlock.Portable(Entries(), lost)),

            // WebP has no other place for the resolution.
            PhotoFormat.WebP when resolution is { IsDefault: false } known && (exif is null || ExifBlock.ResolutionOf(exif) is null) =>
                ExifBlock.Build(ExifBlock.Portable(Entries(), lost).Concat(ExifBlock.EntriesFor(known))),
            _ => exif,
        };
    }
}
