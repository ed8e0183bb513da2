using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Auto's decisions on tone. There are no classes of scene: each step wants something, and the picture itself sets a bound on it.
/// So a wrong guess costs little.
/// </summary>
internal static class ToneChoice
{
    public const float MiddleGrey = 0.5f;

    private const float BrightestSubject = 0.7f;
    private const float BrightestGlow = 0.75f;
    private const float BrightestThing = 0.915f;
    private const float BrightestSpot = 0.93f;
    private const float MostGain = 60;

    // How much earlier than a camera's the shoulder sets in. It lets the middle tones rise further under the same highlights.
    private const float Softness = 0.45f;

    // By the darkest twenty-fifth of the scene.
    private static readonly Ramp LacksBlacks = new(From: 0.2f, To: 0.34f);

    public static ToneSettings ForScene(in SceneTones tones, SampleRange range)
    {
        float gain = Math.Clamp(Math.Min(WantedGain(tones), SafeGain(tones)), 1, MostGain) * Darkening(tones);
        gain = MathF.Pow(gain, HasTones(tones));
        float contrast = Contrast(tones, gain);
        return new(
            range,
            ToneSettings.ExposureOf(gain),
            Highlights(tones, gain),
            Lift(tones, gain) / ToneSettings.MostLift,
            contrast,
            Saturation(tones, range, gain) / MathF.Sqrt(contrast));
    }

    /// <summary>A region is the subject, so it goes to middle grey even if the rest must suffer.</summary>
    public static ToneSettings ForRegion(in SceneTones tones, SampleRange range)
    {
        float gain = Math.Min(Shoulder.GainFor(tones.Mean, MiddleGrey), Shoulder.GainFor(tones.White, BrightestThing));
        gain = Math.Clamp(gain, 1 / MostGain, MostGain);
        return new(range, ToneSettings.ExposureOf(gain), Highlights: 0, Shadows: 0, Contrast: 1, Saturation(tones, range, gain));
    }

    /// <summary>From 0 to 1. A blank card or a black screen says nothing about its exposure.</summary>
    private static float HasTones(in SceneTones tones) => new Ramp(From: 1, To: 4).At(tones.Spread * Levels.Top);

    /// <summary>Brings a dark mean up, and lets a dull picture reach towards white.</summary>
    public static float WantedGain(in SceneTones tones)
    {
        const float MeanAfter = 0.57f;
        const float WhiteAfter = 0.87f;
        const float MostForWhite = 4;

        // Strong colours look bright at a low luma.
        float mean = Math.Max((tones.Mean + tones.MeanValue) / 2, Levels.One);
        float isDark = new Ramp(From: 0.41f, To: 0.26f).At(mean);
        float forMean = MathF.Pow(GainFor(mean, MeanAfter), isDark);

        float top = Math.Max((tones.White + tones.Spot) / 2, Levels.One);
        float isDull = new Ramp(From: 0.6f, To: 0.45f).At(tones.Mean) * (1 - LacksBlacks.At(Darkest(tones)));
        float forWhite = MathF.Pow(Math.Clamp(WhiteAfter / top, 1, MostForWhite), isDull);
        return Math.Max(forMean, forWhite);
    }

    /// <summary>The middle of the picture stays well below white, and the brightest sizeable things just below it.</summary>
    private static float SafeGain(in SceneTones tones) =>
        Math.Min(GainFor(tones.CentralLuma.Percentile(85), BrightestSubject), GainFor(tones.White, BrightestThing));

    /// <summary>A gain of 1 or less. The darkest things keep most of their tone, so a subject on white is not crushed.</summary>
    private static float Darkening(in SceneTones tones)
    {
        const float BrightMeanAfter = 0.4f;
        float isBright = new Ramp(From: 0.52f, To: 0.64f).At(tones.Mean);
        float reachesWhite = new Ramp(BrightestGlow, BrightestSpot).At(tones.White);
        float hasRoom = new Ramp(LacksBlacks.From / 4, LacksBlacks.From).At(Darkest(tones));
        float gain = Math.Max(Shoulder.GainFor(tones.Mean, BrightMeanAfter), Shoulder.GainFor(Darkest(tones), DarkestAllowed(tones)));
        return MathF.Pow(Math.Clamp(gain, 1 / 3f, 1), isBright * reachesWhite * hasRoom);
    }

    /// <summary>Grows with the gain, and further where the glow of lamps or a small, bright thing would swell.</summary>
    private static float Highlights(in SceneTones tones, float gain)
    {
        const float SubjectAfter = 0.83f;

        // A spot that far outshines the large things was lit on purpose, and is the subject.
        float isSubject = new Ramp(From: 1.4f, To: 2).At(tones.Spot / Math.Max(tones.White, Levels.One));
        float forSpot = Shoulder.HoldFor(Math.Min(tones.Spot, BrightestGlow), gain, float.Lerp(BrightestSpot, SubjectAfter, isSubject));
        float highlights = Math.Max(UsualHold(gain), forSpot) / (ToneSettings.HoldPerGain * gain);
        return Math.Min(highlights, Math.Max(1 - 1 / gain, 0));
    }

    /// <summary>A height, not a gain, and less under a large gain. So black cannot fog, nor highlights move.</summary>
    private static float Lift(in SceneTones tones, float gain)
    {
        const float TargetPerLight = 0.125f;
        const float LiftPerShortfall = 5;
        const float MostLift = 0.52f;
        const float FallWithGain = 0.6f;
        const float NearBlack = 4 * Levels.One;
        const float Fog = 30 * Levels.One;

        // The brighter the rest of the picture, the darker its shadows look, and the likelier it is that they hide something.
        float light = Exposed(tones.Luma.MeanBetween(88, 99), gain);
        float shortfall = TargetPerLight * (1 + light) - Exposed(tones.CentralLuma.MeanBetween(10, 30), gain);
        float lift = Math.Clamp(LiftPerShortfall * shortfall, 0, MostLift * Math.Min(light / BrightestGlow, 1));
        float nearBlack = Exposed(NearBlack, gain);
        float beforeFog = Math.Max(Fog / nearBlack - 1, 0) / ToneSettings.ShadowGainPerLiftAt(nearBlack);
        return Math.Min(lift / MathF.Pow(Math.Max(gain, 1), FallWithGain), beforeFog) * HasTones(tones);
    }

    /// <summary>For a washed-out picture. It spreads the tones until either end meets its bound.</summary>
    private static float Contrast(in SceneTones tones, float gain)
    {
        const float MostContrast = 2.2f;
        static float Room(float tone, float bound) => Shoulder.GainFor(tone / MiddleGrey, bound / MiddleGrey);
        float darkest = Shoulder.Apply(Darkest(tones), gain);
        float below = Room(MiddleGrey - darkest, MiddleGrey - DarkestAllowed(tones));
        float above = Room(Shoulder.Apply(tones.Things(99), gain) - MiddleGrey, BrightestThing - MiddleGrey);
        return MathF.Pow(Math.Clamp(Math.Min(below, above), 1, MostContrast), LacksBlacks.At(Darkest(tones)) * HasTones(tones));
    }

    /// <summary>A very large gain shows a sensor's errors of colour, and taking a black level away strengthens every colour.</summary>
    private static float Saturation(in SceneTones tones, SampleRange range, float gain)
    {
        const float GainWithFullColour = 5;
        const float MostStrengthening = 1.15f;
        float strengthening = 1 + range.Black.Luma / Math.Max(tones.Mean * range.Span, Levels.One);
        return Math.Min(1 / MathF.Cbrt(Math.Max(gain / GainWithFullColour, 1)), MostStrengthening / strengthening);
    }

    private static float GainFor(float tone, float target) => Shoulder.GainFor(tone, target, Softness);

    private static float UsualHold(float gain) => 2 * Softness * Math.Max(gain - 1, 0);

    /// <summary>Darkening is left out, so that it never calls for a lift.</summary>
    private static float Exposed(float tone, float gain) => Shoulder.Apply(tone, Math.Max(gain, 1), UsualHold(gain));

    private static float Darkest(in SceneTones tones) => tones.Luma.Percentile(4);

    /// <summary>Overexposure clips, and may come down further. So does a white backdrop, but that is even all round the border.</summary>
    private static float DarkestAllowed(in SceneTones tones)
    {
        const float ShareKept = 0.62f;
        const float LowestOnBackdrop = 0.25f;
        const float LowestIfBlown = 0.16f;
        float clips = new Ramp(From: 5, To: 10).At(tones.ClippedPercent);
        float lacksBackdrop = new Ramp(From: 60, To: 45).At(tones.EvenPercentOfBorder);
        return Math.Min(ShareKept * Darkest(tones), float.Lerp(LowestOnBackdrop, LowestIfBlown, clips * lacksBackdrop));
    }
}
