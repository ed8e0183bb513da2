using ImageEnhancement.Metrics;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Scores every method on a folder of photos.</summary>
internal static class QualityReport
{
    // An untouched picture would otherwise count as 300 dB, and carry the mean by itself.
    private const double HighestPsnr = 50;

    public static Table Of(PhotoSet photos, IEnumerable<string> methods)
    {
        var table = new Table("method", "pairs: PSNR, dB", "pairs: SSIM", "well exposed: PSNR, dB", "its worst", "unpaired: LOE");
        foreach (string name in methods)
        {
            IEnhancer method = Enhancers.Create(name);
            (double psnr, double ssim) = PhotoSet.Score(method, photos.Pairs);
            double[] kept = [.. photos.Pairs.Select(pair =>
                Math.Min(ImageMetrics.Psnr(pair.WellExposed, PhotoSet.EnhanceToEightBits(method, pair.WellExposed)), HighestPsnr))];
            double order = photos.Unpaired.Average(photo => ImageMetrics.LightnessOrderError(photo, PhotoSet.EnhanceToEightBits(method, photo)));
            table.Add(name, $"{psnr:0.00}", $"{ssim:0.000}", $"{kept.Average():0.0}", $"{kept.Min():0.0}", $"{order:0}");
        }

        return table;
    }
}
