using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>
/// Fits <see cref="AutoTuning"/> to thumbnails. PSNR alone would burn night scenes and drain
/// colours, so the score also guards those.
/// </summary>
internal static class AutoFit
{
    private const int ShortSide = 96;
    private const double EnoughKept = 36, BrightestSky = 18, EnoughColour = 0.88, EnoughShadowBrightness = 1.06;

    private static readonly Dictionary<string, (double Guess, double Spread)> Start = new()
    {
        [nameof(AutoTuning.DarkTarget)] = (0.52, 0.02),
        [nameof(AutoTuning.TargetPerContrast)] = (0.1, 0.02),
        [nameof(AutoTuning.TargetPerBrightness)] = (0.025, 0.01),
        [nameof(AutoTuning.TargetPerSaturation)] = (0.17, 0.05),
        [nameof(AutoTuning.DarkMean)] = (0.42, 0.015),
        [nameof(AutoTuning.BrightMean)] = (0.58, 0.01),
        [nameof(AutoTuning.BrightTarget)] = (0.46, 0.02),
        [nameof(AutoTuning.DeepShadows)] = (0.16, 0.015),
        [nameof(AutoTuning.ShadowTarget)] = (0.2, 0.02),
        [nameof(AutoTuning.Steepening)] = (0.2, 0.08),
        [nameof(AutoTuning.FaintDesaturation)] = (0.8, 0.08),
        [nameof(AutoTuning.StrongDesaturation)] = (0.4, 0.08),
        [nameof(AutoTuning.ToeLift)] = (0.9, 0.15),
        [nameof(AutoTuning.DarkeningDesaturation)] = (0.4, 0.04),
        [nameof(AutoTuning.GreenRemoved)] = (0.4, 0.1),
        [nameof(AutoTuning.WarmthRemoved)] = (0.2, 0.08),
    };

    public static AutoTuning Run(PhotoSets photos, Func<PhotoPair, bool> isUsed)
    {
        Example[] Examples(string set) => [.. photos[set].Where(isUsed).Select(pair => new Example(pair))];

        Example[] paired = Examples("paired"), under = Examples("under"), over = Examples("over");
        Example[] backlit = Examples("backlit"), good = Examples("good"), night = Examples("night");
        return Search.Best<AutoTuning>(Start, generations: 24, tuning =>
        {
            var auto = new AutoEnhancer { Tuning = tuning };
            double Mean(Example[] set, Func<Example, PlanarImage, double> figure) =>
                set.AsParallel()
                    .AsOrdered()
                    .Select(example => figure(example, PhotoSets.EnhanceToEightBits(auto, example.Input)))
                    .ToArray()
                    .Average();

            return 4 * Mean(paired, Likeness) + 1.2 * Mean(under, Likeness)
                + Mean(over, (example, result) => example.Psnr(result) - 3 * example.ColourError(result))
                + Mean(backlit, (example, result) => example.Psnr(result))
                + 10 * Math.Min(Mean(backlit, (example, result) => example.ShadowBrightness(result)), EnoughShadowBrightness)
                + 0.3 * Math.Min(Mean(good, (example, result) => example.Psnr(result)), EnoughKept)
                - 0.2 * Math.Max(Mean(night, (example, result) => example.SkyLevel(result)), BrightestSky);
        });
    }

    private static double Likeness(Example example, PlanarImage result)
    {
        (float, float)[] chroma = Looks.Chroma(result, blur: 1);
        double colour = Math.Min(Looks.Colourfulness(chroma) / example.TwinColourfulness, EnoughColour);
        return example.Psnr(result) - 0.5 * Looks.ColourError(chroma, example.TwinChroma) + 3 * colour;
    }

    private sealed class Example
    {
        private readonly PlanarImage twin;
        private readonly bool[] shadows, sky;

        public Example(PhotoPair pair)
        {
            double scale = (double)ShortSide / Math.Min(pair.Input.Width, pair.Input.Height);
            Input = Shrunk(pair.Input, scale);
            twin = Shrunk(pair.Twin, scale);
            shadows = Looks.Shadows(Input, scale);
            sky = Looks.DarkestFifth(Input, scale);
            TwinChroma = Looks.Chroma(twin, blur: 1);
            TwinColourfulness = Math.Max(Looks.Colourfulness(TwinChroma), 1);
        }

        public PlanarImage Input { get; }

        public (float, float)[] TwinChroma { get; }

        public double TwinColourfulness { get; }

        public double Psnr(PlanarImage result) => Looks.Psnr(twin, result);

        public double ColourError(PlanarImage result) => Looks.ColourError(Looks.Chroma(result, blur: 1), TwinChroma);

        public double ShadowBrightness(PlanarImage result) =>
            shadows.Contains(true) ? Looks.MeanWhere(Looks.Luma(result), shadows) / Looks.MeanWhere(Looks.Luma(twin), shadows) : 1;

        public double SkyLevel(PlanarImage result) => 255 * Looks.MeanWhere(Looks.Luma(result), sky);

        private static PlanarImage Shrunk(PlanarImage image, double scale)
        {
            using Mat whole = Looks.ToMat(image), small = whole.Resize(default, scale, scale, InterpolationFlags.Area);
            return Looks.FromMat(small);
        }
    }
}
