using ImageEnhancement.IO;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>A photo and what it should look like. One that needs no change is its own twin.</summary>
internal sealed record PhotoPair(string Name, PlanarImage Input, PlanarImage Twin);

/// <summary>The sets of photos under a folder. A paired set has its inputs in low and their twins, under equal names, in high.</summary>
internal sealed class PhotoSets(string folder)
{
    private readonly Dictionary<string, PhotoPair[]> loaded = [];

    public PhotoPair[] this[string set] => loaded.TryGetValue(set, out PhotoPair[]? pairs) ? pairs : loaded[set] = Load(set);

    /// <summary>Scores are of the 8-bit result, which is what a user keeps.</summary>
    public static PlanarImage EnhanceToEightBits(IEnhancer enhancer, PlanarImage image, Func<int, int, bool>? isHidden = null)
    {
        var layout = new PixelLayout(image.Width, image.Height, image.Channels == 1 ? PixelFormat.Gray8 : PixelFormat.Rgba32);
        byte[] pixels = new byte[layout.ByteCount];
        image.CopyTo(pixels, layout);
        for (int i = 0; isHidden is not null && i < image.Width * image.Height; i++)
        {
            pixels[4 * i + 3] = isHidden(i % image.Width, i / image.Width) ? byte.MinValue : byte.MaxValue;
        }

        enhancer.Enhance(pixels, pixels, layout, new EnhanceOptions { MaxDegreeOfParallelism = 1 });
        return PlanarImage.FromPixels(pixels, layout);
    }

    private static PlanarImage Read(string file) => Photo.Load(file).ToPlanarImage();

    private PhotoPair[] Load(string set)
    {
        string root = Path.Combine(folder, set);
        string inputs = Path.Combine(root, "low");
        bool isPaired = Directory.Exists(inputs);
        return [.. Directory.GetFiles(isPaired ? inputs : root).Order(StringComparer.Ordinal).AsParallel().AsOrdered().Select(file =>
        {
            PlanarImage input = Read(file);
            string name = Path.GetFileName(file);
            return new PhotoPair(name, input, isPaired ? Read(Path.Combine(root, "high", name)) : input);
        })];
    }
}
