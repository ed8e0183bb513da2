using ImageEnhancement.IO.Colour;
using ImageEnhancement.IO.Heif;
using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Codecs;

/// <summary>Gives the main picture upright and in 8 bits, with its profile, EXIF and XMP as they are stored.</summary>
internal delegate (Raster Raster, PhotoMetadata Metadata) HeicDecoder(PhotoReader reader);

/// <summary>HEIC, whose decoder comes in a package of its own.</summary>
internal static class HeicCodec
{
    public const string NoDecoder =
        "HEIC needs a decoder that is not switched on. Add the package ImageEnhancement.IO.Heic and call HeicSupport.Enable(). " +
        "Convert it to JPEG instead if you cannot, for example with heif-convert.";

    public static HeicDecoder? Decoder { get; set; }

    public static (Raster Raster, PhotoMetadata Metadata) Decode(PhotoReader reader)
    {
        reader.CheckPages(1);
        var file = new HeifFile(reader.File);
        string[] leftOut = HeicCheck.RequireWhole(file, reader.CheckSize);
        byte[]? stated = file.ColourCodes is var (primaries, transfer) ? ColourTags.FromCodes(primaries, transfer, isGrey: false) : null;

        (Raster decoded, PhotoMetadata metadata) = Decoder!(reader);
        using Raster raster = decoded;
        ColourTags.RefuseHdr(metadata.Icc);

        // The container's turn has been applied. That of the EXIF only repeats it.
        metadata = metadata.WithProfile(metadata.Icc ?? stated).Without(leftOut).Refreshed(orientation: 1, raster.Width, raster.Height);
        return (raster.Shared(), metadata);
    }
}
