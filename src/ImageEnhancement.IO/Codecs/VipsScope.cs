using NetVips;

namespace ImageEnhancement.IO.Codecs;

/// <summary>Owns the libvips images and the rasters of one operation, and converts between them.</summary>
internal sealed class VipsScope : IDisposable
{
    public const string ProfileField = "icc-profile-data";

    private readonly Stack<Image> images = [];
    private readonly List<Raster> rasters = [];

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

    /// <summary>Has libvips give up computing an image, with an error, once the token is cancelled.</summary>
    public static void StopAt(Image image, CancellationToken cancellation)
    {
        if (cancellation.CanBeCanceled)
        {
            image.SetProgress(new NoProgress(), cancellation);
        }
    }

    public Image Own(Image image)
    {
        images.Push(image);
        return image;
    }

    public Raster Own(Raster raster)
    {
        rasters.Add(raster);
        return raster;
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

    /// <summary>Computes an image straight into a raster of this scope. This is when a decoder's errors arrive.</summary>
    public Raster Render(Image image, SampleDepth depth)
    {
        Raster raster = Own(Raster.Allocate(image.Width, image.Height, image.Bands, depth));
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

        rasters.ForEach(raster => raster.Dispose());
    }

    private Image Memory(Raster raster)
    {
        Enums.BandFormat format = raster.Depth switch
        {
            SampleDepth.EightBit => Enums.BandFormat.Uchar,
            SampleDepth.SixteenBit => Enums.BandFormat.Ushort,
            _ => Enums.BandFormat.Float,
        };
        Own(raster.Shared());
        return Own(Image.NewFromMemory(raster.Address, (ulong)raster.Bytes.Length, raster.Width, raster.Height, raster.Bands, format));
    }

    private sealed class NoProgress : IProgress<int>
    {
        public void Report(int value)
        {
        }
    }
}
