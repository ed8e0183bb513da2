using ImageEnhancement.IO.Metadata;
using NetVips;

namespace ImageEnhancement.IO.Codecs;

/// <summary>Reads every format but BMP.</summary>
internal static class VipsDecoder
{
    // libvips has one error buffer for all threads, so another's failure can carry off the text of ours.
    private const int StrictAttempts = 4;

    public static Photo Decode(PhotoReader reader)
    {
        JpegStructure? jpeg = reader.Kind == FileKind.Jpeg ? JpegStructure.Of(reader.File) : null;
        try
        {
            return jpeg is { } structure ? DecodeJpeg(reader, structure) : Decode(reader, reader.File, Enums.FailOn.Error);
        }
        catch (VipsException exception)
        {
            throw reader.Damage(jpeg is { HasEndMarker: false } ? "it ends before its last pixel" : VipsScope.CauseOf(exception), exception);
        }
    }

    // Missing data is only a warning to a JPEG decoder, as are many harmless things.
    private static Photo DecodeJpeg(PhotoReader reader, JpegStructure structure)
    {
        byte[] file = !structure.HasEndMarker && structure.HasEveryScan ? [.. reader.File, .. JpegStructure.EndMarker] : reader.File;
        for (int attempt = 0; attempt < StrictAttempts; attempt++)
        {
            try
            {
                return Decode(reader, file, Enums.FailOn.Warning);
            }
            catch (VipsException exception) when (!Mentions(exception, "premature end", "bad Huffman", "instead of RST"))
            {
                if (Mentions(exception, "extraneous bytes", "Invalid SOS"))
                {
                    break;
                }
            }
        }

        return Decode(reader, reader.File, Enums.FailOn.Truncated);
    }

    private static bool Mentions(VipsException exception, params string[] phrases) =>
        phrases.Any(phrase => exception.Message.Contains(phrase, StringComparison.OrdinalIgnoreCase));

    private static Photo Decode(PhotoReader reader, byte[] file, Enums.FailOn failOn)
    {
        using var scope = new VipsScope();
        using Source source = Source.NewFromMemory(file);
        Image image = scope.Own(Open(source, reader.Kind, page: null, failOn));
        reader.CheckPages(image.Contains("n-pages") ? (int)image.Get("n-pages") : 1);
        if (reader.Options.Page > 0 || (reader.Options.Page == 0 && reader.Kind == FileKind.Avif))
        {
            image = scope.Own(Open(source, reader.Kind, reader.Options.Page, failOn));
        }

        reader.CheckSize(image.Width, image.Height);
        int orientation = image.Contains("orientation") ? (int)image.Get("orientation") : 1;
        var metadata = PhotoMetadata.Read(image, reader.Kind == FileKind.Tiff ? TiffExif.Extract(file) : null, turned: orientation >= 5);
        if (image.Interpretation is Enums.Interpretation.Cmyk or Enums.Interpretation.Lab or Enums.Interpretation.Labs or Enums.Interpretation.Labq)
        {
            (image, metadata) = (scope.Own(ToRgb(image)), metadata with { Icc = null });
        }

        if (image.Format == Enums.BandFormat.Double)
        {
            image = scope.Own(image.Cast(Enums.BandFormat.Float));
        }

        Raster raster = scope.Render(image, DepthOf(image, reader));
        if (orientation > 1)
        {
            // Turning reads out of order, so it waits until the picture is in memory.
            Image tagged = scope.Own(scope.Wrap(raster).Mutate(mutable => mutable.Set(GValue.GIntType, "orientation", orientation)));
            raster = scope.Render(scope.Own(tagged.Autorot()), raster.Depth);
        }

        return new Photo(raster, metadata);
    }

    private static Image Open(Source source, FileKind kind, int? page, Enums.FailOn failOn) => kind switch
    {
        FileKind.Jpeg => Image.JpegloadSource(source, access: Enums.Access.Sequential, failOn: failOn),
        FileKind.Png => Image.PngloadSource(source, access: Enums.Access.Sequential, failOn: failOn),
        FileKind.Tiff => Image.TiffloadSource(source, page: page, access: Enums.Access.Sequential, failOn: failOn),
        FileKind.WebP => Image.WebploadSource(source, page: page, access: Enums.Access.Sequential, failOn: failOn),
        FileKind.Gif => Image.GifloadSource(source, page: page, access: Enums.Access.Sequential, failOn: failOn),
        _ => Image.HeifloadSource(source, page: page, access: Enums.Access.Sequential, failOn: failOn),
    };

    private static Image ToRgb(Image image)
    {
        bool deep = image.Format != Enums.BandFormat.Uchar;
        return image.Interpretation == Enums.Interpretation.Cmyk
            ? image.IccTransform("srgb", embedded: true, inputProfile: "cmyk", depth: deep ? 16 : 8)
            : image.Colourspace(deep ? Enums.Interpretation.Rgb16 : Enums.Interpretation.Srgb);
    }

    private static SampleDepth DepthOf(Image image, PhotoReader reader)
    {
        SampleDepth depth = image.Format switch
        {
            _ when image.Bands > 4 => throw reader.Refusal($"it has {image.Bands} channels, but only grey or RGB, with or without alpha, can be read."),
            Enums.BandFormat.Uchar => SampleDepth.EightBit,
            Enums.BandFormat.Ushort => SampleDepth.SixteenBit,
            Enums.BandFormat.Float => SampleDepth.FloatingPoint,
            _ => throw reader.Refusal($"its samples are of type {image.Format}, but only unsigned 8-bit, unsigned 16-bit and float samples can be read."),
        };
        return Raster.SizeOf(image.Width, image.Height, image.Bands, depth) <= Array.MaxLength
            ? depth
            : throw reader.Refusal($"its {image.Width} × {image.Height} pixels would take more than the limit of 2 GB.");
    }
}
