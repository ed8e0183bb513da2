using ImageEnhancement.IO.Codecs;
using ImageEnhancement.IO.Metadata;
using ImageMagick;

namespace ImageEnhancement.IO;

/// <summary>Decodes a HEIC that has been checked. ImageMagick's process-wide settings are left to the application.</summary>
internal static class MagickDecoder
{
    private const int RowsAtOnce = 64;

    public static (Raster Raster, PhotoMetadata Metadata) Decode(PhotoReader reader)
    {
        // Told the format, ImageMagick gives the file to none of its other decoders.
        var settings = new MagickReadSettings { Format = MagickFormat.Heic, FrameIndex = 0, FrameCount = 1 };
        try
        {
            using var image = new MagickImage();
            image.Read(reader.File, settings);
            var metadata = new PhotoMetadata
            {
                Icc = image.GetProfile("icc")?.ToByteArray(),
                Exif = image.GetProfile("exif")?.ToByteArray(),
                Xmp = image.GetProfile("xmp")?.ToByteArray(),
            };
            return (PixelsOf(image, isGrey: new Colour.IccProfile(metadata.Icc ?? []).IsGrey), metadata);
        }
        catch (MagickResourceLimitErrorException exception)
        {
            throw new PhotoException(reader.Name, "it is too large for the memory that the HEIC decoder may use.", exception);
        }
        catch (MagickException exception)
        {
            throw reader.Damage("its pixels cannot be decoded", exception);
        }
        catch (TypeInitializationException exception)
        {
            throw new DllNotFoundException(
                "The HEIC decoder could not be loaded. Reinstall, so that the files of Magick.NET are beside the program.", exception);
        }
    }

    private static Raster PixelsOf(MagickImage image, bool isGrey)
    {
        string mapping = (isGrey ? "R" : "RGB") + (image.HasAlpha ? "A" : "");
        using Raster raster = Raster.Allocate((int)image.Width, (int)image.Height, mapping.Length, SampleDepth.EightBit);
        using IUnsafePixelCollection<byte> pixels = image.GetPixelsUnsafe();
        for (int top = 0; top < raster.Height; top += RowsAtOnce)
        {
            byte[]? rows = pixels.ToByteArray(0, top, image.Width, (uint)Math.Min(RowsAtOnce, raster.Height - top), mapping);
            (rows ?? throw Unreadable.Damaged("its pixels cannot be decoded")).CopyTo(raster.Bytes[(top * raster.RowSamples)..]);
        }

        return raster.Shared();
    }
}
