using ImageEnhancement.Execution;
using ImageEnhancement.Metrics;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Fits <see cref="AutoTuning"/> to the pairs, and cross-validates the fit.</summary>
internal static class AutoFit
{
    public static Table Run(PhotoPair[] pairs)
    {
        Example[] examples = [.. pairs.AsParallel().AsOrdered().Select(Study)];
        var table = new Table("scored", "PSNR, dB", "SSIM");
        foreach (int folds in (int[])[10, 4])
        {
            // Neighbouring numbers are often one scene, so a fold is a run of them.
            (double Psnr, double Ssim)[] scores = [.. examples.Chunk((examples.Length + folds - 1) / folds).SelectMany(fold =>
                Enumerable.Repeat(PhotoSet.Score(new AutoEnhancer { Tuning = Fit([.. examples.Except(fold)]) }, fold.Select(example => example.Pair)), fold.Length))];
            table.Add($"held out, {folds} folds", $"{scores.Average(score => score.Psnr):0.00}", $"{scores.Average(score => score.Ssim):0.000}");
        }

        AutoTuning final = Fit(examples);
        (double psnr, double ssim) = PhotoSet.Score(new AutoEnhancer { Tuning = final }, pairs);
        table.Add($"fitted on all: {final.TargetMean}, {final.TargetPerContrast}, {final.Desaturation}", $"{psnr:0.00}", $"{ssim:0.000}");
        return table;
    }

    // A line through each pair's own best target. Maximising the mean PSNR instead chases a few pairs, and validates worse.
    private static AutoTuning Fit(Example[] examples)
    {
        (double mean, double slope) = MathNet.Numerics.Fit.Line([.. examples.Select(e => e.Contrast)], [.. examples.Select(e => e.Best.TargetMean)]);
        return new(Math.Round(mean, 3), Math.Round(slope, 3), Math.Round(examples.Average(e => e.Best.Desaturation), 3));
    }

    /// <summary>Finds the constants that would suit this one pair.</summary>
    private static Example Study(PhotoPair pair)
    {
        AutoTuning Best(IEnumerable<AutoTuning> candidates) =>
            candidates.MaxBy(tuning => ImageMetrics.Psnr(pair.WellExposed, PhotoSet.EnhanceToEightBits(new AutoEnhancer { Tuning = tuning }, pair.Dark)))!;

        AutoTuning exposed = Best(Enumerable.Range(20, 61).Select(percent => new AutoTuning(percent / 100.0, 0, 0.6)));
        double contrast = Pinned.Read(pair.Dark, default, job => Exposure.LogContrast(new SceneStatistics(job, new LumaChromaPyramids(job)).Value));
        return new(pair, contrast, Best(Enumerable.Range(0, 21).Select(step => exposed with { Desaturation = step / 20.0 })));
    }

    private sealed record Example(PhotoPair Pair, double Contrast, AutoTuning Best);
}
