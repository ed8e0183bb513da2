using ImageEnhancement.IO;
using ImageEnhancement.Metrics;

namespace ImageEnhancement.Benchmarks.Quality;

internal sealed record PhotoPair(PlanarImage Dark, PlanarImage WellExposed);

/// <summary>Photos to score on: paired/low and paired/high with equal names, and low-light without twins.</summary>
internal sealed record PhotoSet(PhotoPair[] Pairs, PlanarImage[] Unpaired)
{
    public static PhotoSet Load(string folder)
    {
        static PlanarImage Read(string file) => Photo.Load(file).ToPlanarImage();
        IEnumerable<string> Files(string part) =>
            Directory.GetFiles(Path.Combine(folder, part)).OrderBy(file => file.Length).ThenBy(file => file, StringComparer.Ordinal);

        return new(
            [.. Files("paired/low").Select(file => new PhotoPair(Read(file), Read(Path.Combine(folder, "paired/high", Path.GetFileName(file)))))],
            [.. Files("low-light").Select(Read)]);
    }

    /// <summary>Scores are of the 8-bit result, which is what a user keeps.</summary>
    public static PlanarImage EnhanceToEightBits(IEnhancer enhancer, PlanarImage image)
    {
        var layout = new PixelLayout(image.Width, image.Height, image.Channels == 1 ? PixelFormat.Gray8 : PixelFormat.Rgb24);
        byte[] pixels = new byte[layout.ByteCount];
        image.CopyTo(pixels, layout);
        enhancer.Enhance(pixels, pixels, layout, new EnhanceOptions { MaxDegreeOfParallelism = 1 });
        return PlanarImage.FromPixels(pixels, layout);
    }

    /// <summary>The mean likeness of the enhanced dark photos to their twins.</summary>
    public static (double Psnr, double Ssim) Score(IEnhancer enhancer, IEnumerable<PhotoPair> pairs)
    {
        (double Psnr, double Ssim)[] scores = [.. pairs.AsParallel().AsOrdered().Select(pair =>
        {
            PlanarImage result = EnhanceToEightBits(enhancer, pair.Dark);
            return (ImageMetrics.Psnr(pair.WellExposed, result), ImageMetrics.Ssim(pair.WellExposed, result));
        })];
        return (scores.Average(score => score.Psnr), scores.Average(score => score.Ssim));
    }
}
