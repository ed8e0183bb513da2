namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Fits <see cref="DenoiseTuning"/>: the most gain on noisy ones that leaves good ones alone.</summary>
internal static class DenoiseFit
{
    private const double EnoughKept = 40.5, WeightOfKeeping = 0.2;

    private static readonly Dictionary<string, (double Guess, double Spread)> Start = new()
    {
        [nameof(DenoiseTuning.FineLuma)] = (3.5, 0.4),
        [nameof(DenoiseTuning.MiddleLuma)] = (1.5, 0.3),
        [nameof(DenoiseTuning.CoarseLuma)] = (1, 0.3),
        [nameof(DenoiseTuning.FineChroma)] = (25, 4),
        [nameof(DenoiseTuning.MiddleChroma)] = (5, 0.6),
        [nameof(DenoiseTuning.CoarseChroma)] = (3, 0.5),
        [nameof(DenoiseTuning.FirstFall)] = (0.7, 0.1),
        [nameof(DenoiseTuning.LaterFall)] = (0.7, 0.1),
        [nameof(DenoiseTuning.QuietShare)] = (0.08, 0.02),
    };

    public static DenoiseTuning Run(PhotoSets photos, Func<PhotoPair, bool> isUsed) =>
        Search.Best<DenoiseTuning>(Start, generations: 12, tuning =>
    {
        var enhancer = new DenoiseEnhancer { Tuning = tuning };
        double Psnr(string set) => photos[set].Where(isUsed).AsParallel().AsOrdered()
            .Select(pair => Looks.Psnr(pair.Twin, PhotoSets.EnhanceToEightBits(enhancer, pair.Input))).ToArray().Average();

        return Psnr("noisy") + WeightOfKeeping * Math.Min(Psnr("good"), EnoughKept);
    });
}
