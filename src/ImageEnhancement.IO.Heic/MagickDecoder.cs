using System.Runtime.InteropServices;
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
        try
        {
            // Told the format, ImageMagick gives the file to none of its other decoders.
            var settings = new MagickReadSettings { Format = MagickFormat.Heic, FrameIndex = 0, FrameCount = 1 };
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
        catch (Exception exception) when (exception.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new PhotoException(reader.Name, WhyThereIsNoDecoder(), exception);
        }
    }

    private static string WhyThereIsNoDecoder()
    {
        bool isBuiltForThisPlatform = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.Arm64 => OperatingSystem.IsWindows() || OperatingSystem.IsLinux() || OperatingSystem.IsMacOS(),
            Architecture.X64 => OperatingSystem.IsWindows() || OperatingSystem.IsLinux(),
            Architecture.X86 => OperatingSystem.IsWindows(),
            _ => false,
        };
        return isBuiltForThisPlatform
            ? "the HEIC decoder could not be loaded. Reinstall, so that the native library of Magick.NET is beside the program."
            : $"the HEIC decoder, Magick.NET, has no native library for {RuntimeInformation.RuntimeIdentifier}. "
                + "Convert the photo to JPEG first, for example with heif-convert or, on a Mac, sips.";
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
