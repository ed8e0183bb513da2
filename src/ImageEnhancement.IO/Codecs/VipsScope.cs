using NetVips;

namespace ImageEnhancement.IO.Codecs;

/// <summary>Owns the libvips images of one operation, and converts between them and rasters.</summary>
internal sealed class VipsScope : IDisposable
{
    public const string ProfileField = "icc-profile-data";

    private readonly Stack<Image> images = [];

    /// <exception cref="DllNotFoundException">libvips is missing.</exception>
    public VipsScope() => RequireLibrary();

    public static void RequireLibrary()
    {
        if (!ModuleInitializer.VipsInitialized)
        {
            throw new DllNotFoundException(
                "The codec library libvips could not be loaded. Reinstall, so that the files of NetVips.Native are beside the program, " +
                "or install libvips 8.15 or later on the system.",
                ModuleInitializer.Exception);
        }
    }

    public Image Own(Image image)
    {
        images.Push(image);
        return image;
    }

    /// <summary>Views a raster, without copying it.</summary>
    public Image Wrap(Raster raster)
    {
        Enums.Interpretation meaning = (raster.Channels, raster.Depth) switch
        {
            (1, SampleDepth.SixteenBit) => Enums.Interpretation.Grey16,
            (1, _) => Enums.Interpretation.Bw,
            (_, SampleDepth.SixteenBit) => Enums.Interpretation.Rgb16,
            (_, SampleDepth.FloatingPoint) => Enums.Interpretation.Scrgb,
            _ => Enums.Interpretation.Srgb,
        };
        return Own(Memory(raster).Copy(interpretation: meaning));
    }

    public Image WithProfile(Image image, byte[]? icc) =>
        icc is { Length: > 0 } ? Own(image.Mutate(mutable => mutable.Set(GValue.BlobType, ProfileField, icc))) : image;

    /// <summary>Computes an image straight into a new raster. This is when a decoder's errors arrive.</summary>
    public Raster Render(Image image, SampleDepth depth)
    {
        Raster raster = Raster.Allocate(image.Width, image.Height, image.Bands, depth);
        image.Write(Memory(raster));
        return raster;
    }

    public void Dispose()
    {
        // Invalidating drops them from the process-wide operation cache, whose settings are the application's.
        foreach (Image image in images)
        {
            image.Invalidate();
        }

        foreach (Image image in images)
        {
            image.Dispose();
        }
    }

    private Image Memory(Raster raster) =>
        Own(Image.NewFromMemory((ReadOnlyMemory<byte>)raster.Bytes, raster.Width, raster.Height, raster.Bands, raster.Depth switch
        {
            SampleDepth.EightBit => Enums.BandFormat.Uchar,
            SampleDepth.SixteenBit => Enums.BandFormat.Ushort,
            _ => Enums.BandFormat.Float,
        }));
}
