using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Auto's <see cref="SoftGain"/> for each brightness, which is the square root of V.</summary>
internal readonly struct GainCurve
{
    // The S-curve levels out this far from its pivot, in log odds, which keeps the gains within what a table resolves.
    private const float ContrastReach = 1.5f;

    // The tone at which the lift of shadows has fallen to about a third. Any higher, and the sky behind a subject brightens too.
    private const float ShadowReach = 0.75f;
    private const float MiddleGrey = 0.45f, ToeReach = 0.2f, LeastSlope = 0.25f;

    private readonly ToneCurve shares;
    private readonly float highest;

    /// <summary>Spoils <paramref name="gains"/>.</summary>
    public GainCurve(Job job, Row<float> gains)
    {
        // Square roots, so that 16 bits resolve the smallest gain beside the largest.
        Span<float> all = gains.First(Levels.Count);
        TensorPrimitives.Sqrt(all, all);
        highest = TensorPrimitives.Max(all);
        TensorPrimitives.Divide(all, highest, all);
        shares = ToneCurve.From(gains, job.Scratch);
    }

    /// <summary>Writes the gains of one rising tone curve.</summary>
    [MethodImpl(HotLoop)]
    public static void Plan(in Exposure exposure, AutoTuning tuning, Span<float> gains)
    {
        float overall = MathF.Exp(exposure.Gain),
            pivot = SoftGain.LogOdds(exposure.Pivot), steepening = tuning.Steepening * Math.Max(exposure.Gain, 0);
        float previousOdds = 0, previousGain = float.NegativeInfinity;
        for (int level = 1; level < Levels.Count; level++)
        {
            float tone = level * level / (float)(Levels.Top * Levels.Top),
                odds = SoftGain.LogOdds(tone), exposed = SoftGain.Apply(tone, overall);
            float gain = exposure.Gain
                + exposure.ShadowLift * (1 - exposed * exposed) * MathF.Exp(-exposed * exposed / (ShadowReach * ShadowReach))
                + exposure.ToeLift * MathF.Exp(-exposed / ToeReach)
                + steepening * (exposed - MiddleGrey)
                + (exposure.Contrast - 1) * Math.Clamp(odds + exposure.Gain - pivot, -ContrastReach, ContrastReach);

            if (exposure.HighlightSlope > 0)
            {
                gain = Math.Min(gain, SoftGain.LogOdds(1 - exposure.HighlightSlope * (1 - tone)) - odds);
            }

            // Whatever the strength, a brighter tone stays brighter.
            previousGain = Math.Max(gain, previousGain - (1 - LeastSlope) * (odds - previousOdds));
            previousOdds = odds;
            gains[level] = MathF.Exp(previousGain);
        }

        gains[0] = gains[1];
    }

    [MethodImpl(Inline)]
    public T At<T>(T brightness) where T : struct, ILanes<T>
    {
        T root = shares.At(brightness) * highest;
        return root * root;
    }
}
