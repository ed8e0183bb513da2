namespace ImageEnhancement;

/// <summary>Auto's plan: one rising tone curve that keeps white at white. Each of its corrections fades in only as a picture needs it.</summary>
internal static class Exposure
{
    private const double MostGain = 60, GainWithFullHighlights = 3, MostShadowGain = 4.2, ShadowGainThatKeepsOrder = 6;

    /// <summary>Writes the gain for each level of <see cref="SceneStatistics"/>.</summary>
    [MethodImpl(HotLoop)]
    public static void Plan(SceneStatistics scene, AutoTuning tuning, double strength, Span<float> gains)
    {
        // A picture with no tones to speak of says nothing about its exposure.
        double amount = strength * Ramp(scene.Value.Percentile(99.9) - scene.Value.Percentile(0.1), from: 1, to: 8);
        double highlights = Math.Max(Percentile(scene.Value, 99.9), Levels.One);
        double gain = Math.Pow(DarkPictureGain(scene.Value, highlights, tuning), amount);
        double shadowGain = Math.Min(Math.Pow(BacklightGain(scene.Luma, gain), amount), ShadowGainThatKeepsOrder);
        double gamma = 1 + amount * (OverexposureGamma(scene.Luma) - 1);
        double contrast = 1 + amount * (WashedOutContrast(scene, gamma) - 1), pivot = Math.Clamp(Math.Pow(Percentile(scene.Value, 50), gamma), 0.1, 0.9);

        // Beside real highlights the last few levels are night sky or noise, and stay dark.
        double toe = 0.015 * highlights * highlights;
        for (int level = 1; level < Levels.Count; level++)
        {
            double v = SceneStatistics.SampleOf(level), exposed = Brighten(v, gain);
            double lifted = exposed * (1 + (shadowGain - 1) * Math.Exp(-exposed / 0.22) * (1 - exposed));
            double tone = double.Lerp(v, lifted, v / (v + toe));
            gains[level] = (float)(Steepen(gamma == 1 ? tone : Math.Pow(tone, gamma), pivot, contrast) / v);
        }

        gains[0] = gains[1];
    }

    /// <summary>The logarithm of deviation over mean, which a gain does not change. Scenes with more of it look right darker.</summary>
    [MethodImpl(HotLoop)]
    public static double LogContrast(Histogram values)
    {
        double mean = Math.Max(MeanAfter(values, gain: 1), 1e-4), squares = 0;
        for (int level = 0; level < Levels.Count; level++)
        {
            double offset = SceneStatistics.SampleOf(level) - mean;
            squares += values[level] * offset * offset;
        }

        return Math.Log(Math.Max(Math.Sqrt(squares / values.Total) / mean, 0.2));
    }

    /// <summary>A gain that eases off towards white.</summary>
    [MethodImpl(Inline)]
    private static double Brighten(double v, double gain) => gain * v / (1 + (gain - 1) * v);

    /// <summary>An S-curve whose slope at the pivot is <paramref name="contrast"/>.</summary>
    [MethodImpl(Inline)]
    private static double Steepen(double v, double pivot, double contrast) => contrast == 1 ? v
        : v < pivot ? pivot * Math.Pow(v / pivot, contrast)
        : 1 - (1 - pivot) * Math.Pow(Math.Max(1 - v, 0) / (1 - pivot), contrast);

    [MethodImpl(HotLoop)]
    private static double DarkPictureGain(Histogram values, double highlights, AutoTuning tuning)
    {
        double mean = MeanAfter(values, gain: 1);
        double target = Math.Max(tuning.TargetMean + tuning.TargetPerContrast * LogContrast(values), Math.Min(2.4 * mean, 0.52));

        // A picture that is dark but has bright highlights is a night scene, not a mistake.
        double low = 1, high = Math.Min(GainWithFullHighlights / (highlights * highlights), MostGain);
        for (int step = 0; step < 12; step++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = MeanAfter(values, middle) < target ? (middle, high) : (low, middle);
        }

        return Math.Pow(low, Ramp(mean, from: 0.43, to: 0.23));
    }

    /// <summary>For a picture with both a large bright part and a large dark one.</summary>
    private static double BacklightGain(Histogram lumas, double gain)
    {
        double shadows = Math.Max(Brighten(Percentile(lumas, 20), gain), 1e-3);
        return Math.Pow(Math.Clamp(0.29 / shadows, 1, MostShadowGain), Ramp(Percentile(lumas, 85), from: 0.2, to: 0.45));
    }

    /// <summary>Darkens a bright picture as far as its darkest tenth can afford.</summary>
    private static double OverexposureGamma(Histogram lumas)
    {
        double affordable = Math.Log(0.2) / Math.Log(Math.Clamp(Percentile(lumas, 10), 0.2, 0.99));
        return double.Lerp(1, Math.Min(affordable, 2.5), Ramp(MeanAfter(lumas, gain: 1), from: 0.62, to: 0.76));
    }

    /// <summary>For a picture with no blacks and a narrow range of tones, as in fog.</summary>
    private static double WashedOutContrast(SceneStatistics scene, double gamma)
    {
        double darkest = Math.Pow(Percentile(scene.Luma, 0.5), gamma), range = Math.Pow(Percentile(scene.Value, 99.5), gamma) - darkest;
        return double.Lerp(1, Math.Clamp(0.6 / Math.Max(range, 0.01), 1, 2.5), Ramp(darkest, from: 0.18, to: 0.32));
    }

    [MethodImpl(HotLoop)]
    private static double MeanAfter(Histogram histogram, double gain)
    {
        double sum = 0;
        for (int level = 0; level < Levels.Count; level++)
        {
            sum += histogram[level] * Brighten(SceneStatistics.SampleOf(level), gain);
        }

        return sum / histogram.Total;
    }

    private static double Percentile(Histogram histogram, double percent) => SceneStatistics.SampleOf(histogram.Percentile(percent));

    /// <summary>0 at <paramref name="from"/>, 1 at <paramref name="to"/>, and level beyond them.</summary>
    private static double Ramp(double value, double from, double to) => Math.Clamp((value - from) / (to - from), 0, 1);
}
