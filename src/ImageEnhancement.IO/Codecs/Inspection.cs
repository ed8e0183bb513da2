using ImageEnhancement.IO.Containers;
using ImageEnhancement.IO.Jpeg;
using ImageEnhancement.IO.Metadata;
using ImageEnhancement.IO.Tiff;

namespace ImageEnhancement.IO.Codecs;

/// <summary>What our own parsers find in a file before libvips decodes it.</summary>
/// <param name="File">The bytes to decode.</param>
/// <param name="Metadata">Null where libvips reads it well enough.</param>
/// <param name="Page">The page to decode, as libvips counts them; null where it must count them first.</param>
internal sealed record Inspection(byte[] File, PhotoMetadata? Metadata = null, int? Page = null)
{
    public static Inspection Of(PhotoReader reader) => reader.Kind switch
    {
        FileKind.Jpeg => OfJpeg(reader),
        FileKind.Tiff => OfTiff(reader),
        FileKind.Png => new(reader.File, PngMetadata.Read(reader.File)),
        _ => new(reader.File),
    };

    private static Inspection OfJpeg(PhotoReader reader)
    {
        (int? trailer, bool isRefined) = JpegCheck.RequireWhole(reader.File, reader.CheckSize);
        PhotoMetadata metadata = JpegMetadata.Read(reader.File, trailer ?? 0) with
        {
            Warnings = isRefined ? [] : ["its last progressive scans are missing, so it has less detail than it was meant to"],
        };
        return new(trailer is null ? [.. reader.File, 0xFF, JpegMarker.End] : reader.File, metadata);
    }

    private static Inspection OfTiff(PhotoReader reader)
    {
        List<TiffPage> pages = TiffPages.Of(reader.File);
        if (reader.Options.Page is null && pages[^1].Tags[TiffTag.Width] is null)
        {
            throw Unreadable.Damaged("the directory of a picture is missing");
        }

        reader.CheckPages(pages.Count);
        TiffPage page = pages[reader.Options.Page ?? 0];
        TiffCheck.RequireReadable(reader.File, page.Tags, reader.CheckSize);
        return new(reader.File, TiffMetadata.Read(page.Tags), page.Index);
    }
}
