using ImageEnhancement.IO.Metadata;
using NetVips;

namespace ImageEnhancement.IO.Codecs;

/// <summary>Fits a photo to what a format holds, and encodes it.</summary>
internal static class PhotoWriter
{
    public static byte[] Encode(Raster raster, PhotoMetadata metadata, PhotoFormat format, string name, SaveOptions options)
    {
        int longestSide = format switch { PhotoFormat.Jpeg => 65500, PhotoFormat.WebP => 16383, _ => 10_000_000 };
        if (Math.Max(raster.Width, raster.Height) > longestSide)
        {
            throw new PhotoException(name, $"{format} holds at most {longestSide} pixels a side, and this photo is {raster.Width} × {raster.Height}.");
        }

        try
        {
            using var scope = new VipsScope();

            // WebP and BMP store grey as colour, which a grey profile cannot describe.
            bool widensGrey = raster.Channels == 1 && format is PhotoFormat.WebP or PhotoFormat.Bmp;
            if (metadata.Icc is { } profile && (options.StripMetadata || widensGrey))
            {
                (raster, metadata) = (ToSrgb(scope, raster, profile), metadata with { Icc = null });
            }

            raster = raster.WithDepth((SampleDepth)Math.Min((int)raster.Depth, (int)format.MaxDepth()));
            byte[] file = Encode(scope, raster, options.StripMetadata ? metadata with { Exif = null, Xmp = null } : metadata, format, options);
            options.CancellationToken.ThrowIfCancellationRequested();
            return file;
        }
        catch (VipsException exception)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            throw new PhotoException(name, $"it cannot be encoded as {format}: {VipsScope.CauseOf(exception)}", exception);
        }
    }

    private static byte[] Encode(VipsScope scope, Raster raster, PhotoMetadata metadata, PhotoFormat format, SaveOptions options)
    {
        if (format == PhotoFormat.Bmp)
        {
            // It has no grey with alpha.
            raster = raster.Bands == 2 ? scope.Render(scope.Own(scope.Wrap(raster).Colourspace(Enums.Interpretation.Srgb)), raster.Depth) : raster;
            return BmpCodec.Encode(raster, metadata.Icc);
        }

        Image image = metadata.AttachTo(scope, scope.Wrap(raster));
        if (options.CancellationToken.CanBeCanceled)
        {
            image.SetProgress(new NoProgress(), options.CancellationToken);
        }

        // Left to itself, libvips makes up EXIF for a photo that has none.
        Enums.ForeignKeep keep = Enums.ForeignKeep.Icc | Enums.ForeignKeep.Xmp | (metadata.Exif is null ? 0 : Enums.ForeignKeep.Exif);
        return format switch
        {
            // Optimised Huffman tables would save 6% of the file, for three times the time and a copy of the picture.
            PhotoFormat.Jpeg => image.JpegsaveBuffer(q: options.Quality, keep: keep, background: [255]),
            PhotoFormat.Png => image.PngsaveBuffer(compression: 4, filter: Enums.ForeignPngFilter.All, bitdepth: (int)raster.Depth, keep: keep),
            PhotoFormat.WebP => image.WebpsaveBuffer(q: options.Quality, lossless: options.Quality == 100, exact: options.Quality == 100, keep: keep),
            _ => TiffExif.Embed(image.TiffsaveBuffer(compression: Enums.ForeignTiffCompression.Deflate, keep: keep), metadata.Exif),
        };
    }

    private static Raster ToSrgb(VipsScope scope, Raster raster, byte[] profile)
    {
        Raster whole = raster.WithDepth((SampleDepth)Math.Min((int)raster.Depth, (int)SampleDepth.SixteenBit));
        Image tagged = new PhotoMetadata { Icc = profile }.AttachTo(scope, scope.Wrap(whole));
        Image converted;
        try
        {
            converted = scope.Own(tagged.IccTransform("srgb", embedded: true, depth: (int)whole.Depth));
        }
        catch (VipsException)
        {
            // Viewers ignore a broken profile too, so the pixels already look as they will without it.
            return raster;
        }

        if (raster.Channels == 1)
        {
            // Blue is followed by alpha, if there is any.
            converted = scope.Own(converted.ExtractBand(converted.Bands - raster.Bands, n: raster.Bands));
        }

        return scope.Render(converted, whole.Depth).WithDepth(raster.Depth);
    }

    private sealed class NoProgress : IProgress<int>
    {
        public void Report(int value)
        {
        }
    }
}
