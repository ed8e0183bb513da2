using ImageEnhancement.IO.Containers;
using ImageEnhancement.IO.Jpeg;
using ImageEnhancement.IO.Metadata;
using ImageEnhancement.IO.Tiff;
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
            throw new PhotoException(
                name, $"{format} holds at most {longestSide} pixels a side, and this photo is {raster.Width} × {raster.Height}.");
        }

        try
        {
            using var scope = new VipsScope();

            // WebP and BMP store grey as colour, which a grey profile cannot describe.
            bool widensGrey = raster.Channels == 1 && format is PhotoFormat.WebP or PhotoFormat.Bmp;
            if (metadata.Icc is { } profile && (options.StripMetadata || widensGrey))
            {
                raster = ToSrgb(scope, raster, profile);
                metadata = metadata.WithProfile(null);
            }

            raster = scope.Own(raster.WithDepth((SampleDepth)Math.Min((int)raster.Depth, (int)format.MaxDepth())));
            byte[] file = Encode(scope, raster, MetadataFit.For(metadata, format, options.StripMetadata), format, options);
            options.CancellationToken.ThrowIfCancellationRequested();
            return file;
        }
        catch (VipsException exception)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            throw new PhotoException(name, $"it cannot be encoded as {format}.", exception);
        }
    }

    private static byte[] Encode(VipsScope scope, Raster raster, PhotoMetadata metadata, PhotoFormat format, SaveOptions options)
    {
        if (format == PhotoFormat.Bmp)
        {
            // It has no grey with alpha.
            raster = raster.Bands == 2
                ? scope.Render(scope.Own(scope.Wrap(raster).Colourspace(Enums.Interpretation.Srgb)), raster.Depth)
                : raster;
            return BmpCodec.Encode(raster, metadata);
        }

        (double across, double down) = metadata.Resolution ?? Resolution.Default;
        Image image = scope.Own(
            scope.Wrap(raster).Copy(xres: across / Resolution.MillimetresPerInch, yres: down / Resolution.MillimetresPerInch));
        image = scope.WithProfile(image, format == PhotoFormat.Png && metadata.ColourChunks.Length > 0 ? null : metadata.Icc);
        VipsScope.StopAt(image, options.CancellationToken);

        const Enums.ForeignKeep Profile = Enums.ForeignKeep.Icc;
        bool isLossless = options.Quality == 100;
        return format switch
        {
            // Optimised Huffman tables would save 6% of the file, for three times the time and a copy of the picture.
            PhotoFormat.Jpeg => JpegMetadata.Write(image.JpegsaveBuffer(q: options.Quality, keep: Profile, background: [255]), metadata),
            PhotoFormat.Png => PngMetadata.Write(
                image.PngsaveBuffer(compression: 4, filter: Enums.ForeignPngFilter.All, bitdepth: (int)raster.Depth, keep: Profile),
                metadata),
            PhotoFormat.WebP => WebPMetadata.Write(
                image.WebpsaveBuffer(q: options.Quality, lossless: isLossless, exact: isLossless, keep: Profile), raster, metadata),
            _ => TiffMetadata.Write(
                image.TiffsaveBuffer(
                    compression: Enums.ForeignTiffCompression.Deflate, resunit: Enums.ForeignTiffResunit.Inch, keep: Profile), metadata),
        };
    }

    private static Raster ToSrgb(VipsScope scope, Raster raster, byte[] profile)
    {
        Raster whole = scope.Own(raster.WithDepth((SampleDepth)Math.Min((int)raster.Depth, (int)SampleDepth.SixteenBit)));
        Image tagged = scope.WithProfile(scope.Wrap(whole), profile);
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

        return scope.Own(scope.Render(converted, whole.Depth).WithDepth(raster.Depth));
    }
}
