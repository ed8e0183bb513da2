using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// What dehazing decides from a small copy. The veil has two parts: an even one, which the darkest things show, and what distance
/// adds to that. Skies and walls have no detail to judge by, so they take the veil of what lies around them.
/// </summary>
internal readonly struct DehazePlan
{
    public const int PatchRadius = 2;

    private const float DimmestAirlight = 0.75f;
    private const float EvenShareRemoved = 0.9f;
    private const float DistantShareRemoved = 0.95f;
    private const float MostHidden = 0.7f;
    private const float FaintestDetail = 0.6f * Levels.One;
    private const double SurroundingsInCells = 8;

    // Removing more would raise noise and the steps of 8 bits more than threefold, and at twice the strength fivefold.
    private const float Thickest = 0.7f;
    private const float ThickestAtFullStrength = 0.8f;

    // By the even veil. The darkest things in a clear photo are not quite black either.
    private static readonly Ramp IsEvenHaze = new(From: 0.15f, To: 0.27f);

    // Under a thick, even veil, what is paler still is mostly pale by itself.
    private static readonly Ramp HidesDistance = new(From: 0.1f, To: 0.3f);

    // By the range of the scene's tones. A blank picture says nothing about haze.
    private static readonly Ramp HasTones = new(From: 2 * Levels.One, To: 8 * Levels.One);

    public DehazePlan(Job job, float strength)
    {
        job.Validate();
        SmallCopy small = SmallCopy.OfWhole(job);
        Cells seen = small.SeenWithin(Borders.Inside(job), margin: PatchRadius);
        Lumas = small.Measure(default(LumaOfColour));

        Cells darkest = small.Measure(default(LowestOfColour)).Eroded(PatchRadius);
        float level = Math.Max(HaziestLuma(Lumas, darkest, seen), DimmestAirlight);
        job.Settle("level", ref level);

        Cells dark = darkest.Times(1 / level);
        Cells detailed = Texture.Of(Lumas, FaintestDetail).Times(seen);
        var tones = new Distribution(Lumas, seen);
        Amounts amounts = AmountsOf(
            even: new Distribution(dark, seen).Percentile(1),
            DistanceCue.Of(dark, Lumas, detailed, seen),
            strength * HasTones.At(tones.Percentile(99) - tones.Percentile(1)));
        job.Settle("amounts", ref amounts);

        ThickestVeil = float.Lerp(Thickest, ThickestAtFullStrength, Math.Max(strength - 1, 0));
        Cells local = dark.Dilated(PatchRadius);
        Cells aroundWeights = detailed.Blurred(SurroundingsInCells);
        Cells around = local.Times(detailed).Blurred(SurroundingsInCells);
        Veils = dark.Filled(new Veil(local.Start, detailed.Start, around.Start, aroundWeights.Start, amounts, ThickestVeil));
        MeanVeil = Veils.MeanBy(seen);

        // Any cast that the airlight lacked would be multiplied along with the contrast, so it takes that of what it veils.
        PerChannel veiled = small.MeanBy(Veils.Times(Veils).Times(seen));
        PerChannel cast = veiled + -veiled.Luma;
        job.Settle("cast", ref cast);
        Airlight = new(level, cast);

        float gain = GainFor(Lumas, dark.Filled(new ClearLuma(small.Colours, Veils.Start, new(Airlight, ThickestVeil))), seen);
        job.Settle("gain", ref gain);
        Gain = gain;
    }

    public Cells Lumas { get; }

    /// <summary>The share of each cell that is to be removed as haze.</summary>
    public Cells Veils { get; }

    public float MeanVeil { get; }

    public float ThickestVeil { get; }

    public Airlight Airlight { get; }

    public float Gain { get; }

    /// <summary>The mean luma where the dark channel is highest.</summary>
    private static float HaziestLuma(Cells lumas, Cells dark, Cells seen)
    {
        float haziest = new Distribution(dark, seen).Percentile(98);
        return lumas.MeanBy(dark.Above(haziest - 2 * Levels.One, haziest).Times(seen));
    }

    /// <summary>Past the default, the even part grows slowly: removing much more than the darkest things show only darkens.</summary>
    private static Amounts AmountsOf(float even, float distanceCue, float strength) => new(
        even,
        Even: Math.Min(strength, MathF.Sqrt(strength)) * EvenShareRemoved * even * Math.Max(IsEvenHaze.At(even), distanceCue),
        Distant: strength * DistantShareRemoved * distanceCue * (1 - MostHidden * HidesDistance.At(even)));

    /// <summary>Haze is bright, so the picture darkens without it. It may do so only down to middle grey.</summary>
    private static float GainFor(Cells before, Cells after, Cells seen)
    {
        const float LeastMean = 0.52f;
        const float BrightnessKept = 0.95f;
        const float MostGain = 2;
        float wanted = Math.Min(BrightnessKept * before.MeanBy(seen), LeastMean);
        float gain = 1;
        for (int step = 0; step < 3; step++)
        {
            float reached = after.Filled(new Exposed(after.Start, gain)).MeanBy(seen);
            gain = Math.Clamp(gain * wanted / Math.Max(reached, Levels.Tiny), 1, MostGain);
        }

        return gain;
    }

    /// <param name="Darkest">The dark channel of the darkest things.</param>
    /// <param name="Even">The veil to remove everywhere.</param>
    /// <param name="Distant">The share to remove of what lies above the darkest.</param>
    private readonly record struct Amounts(float Darkest, float Even, float Distant);

    private readonly struct Veil(
        Row<float> locals, Row<float> detailed, Row<float> around, Row<float> aroundWeights, Amounts amounts, float thickest) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T local = T.Load(locals, x);
            T surroundings = T.Min(T.Load(around, x) / (T.Load(aroundWeights, x) + Levels.Tiny), local);
            T judged = FastMath.Lerp(surroundings, local, T.Min(T.Load(detailed, x), 1f));
            return T.Min(T.MultiplyAdd(T.Max(judged - amounts.Darkest, 0f), amounts.Distant, amounts.Even), thickest);
        }
    }

    private readonly struct ClearLuma(RgbRows colours, Row<float> veils, Unveiling unveiling) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => unveiling.Of(Rgb<T>.Load(colours, x), T.Load(veils, x)).Luma;
    }

    private readonly struct Exposed(Row<float> tones, float gain) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Load(tones, x) * gain / Shoulder.Divisor<T>(T.Load(tones, x), gain, 0f);
    }
}
