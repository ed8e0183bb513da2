namespace ImageEnhancement;

/// <summary>
/// AINDANE (Tao and Asari, 2005): lifts shadows with a curve tuned to the picture, then restores local contrast.
/// The default scales are 5, 20 and 120.
/// </summary>
public sealed class AindaneEnhancer() : SurroundEnhancer([5, 20, 120])
{
    /// <summary>INDANE, the same method without adaptation: z = 0 and P = 1.</summary>
    public static AindaneEnhancer Indane { get; } = new() { Z = 0, P = 1 };

    /// <summary>How little to brighten, from 0 (the most) to 1 (not at all). The default, null, follows the darkest tenth of the picture.</summary>
    public double? Z { get; init => field = Setting.InRange(value, 0, 1); }

    /// <summary>The power of the contrast step, from 0 (none) to 5. The default, null, rises from 1 to 3 as the picture gets flatter.</summary>
    public double? P { get; init => field = Setting.InRange(value, 0, 5); }

    /// <summary>One weight for each scale, set after <see cref="SurroundEnhancer.Scales"/>; only their proportions count. The default, null, weighs all alike.</summary>
    public IReadOnlyList<double>? Weights { get => ScaleWeights; init => ScaleWeights = value; }

    /// <summary>The factors λ for red, green and blue, each from 0 to 2. The default is 1, 1, 1. Grey pictures ignore them.</summary>
    public IReadOnlyList<double> HueFactors { get; init => field = Setting.List(value, 3, 3, 0, 2); } = [1, 1, 1];

    /// <summary>The z and P that this enhancer would use for a picture.</summary>
    /// <exception cref="ArgumentException">A sample is NaN or outside −1..2.</exception>
    public AindaneAnalysis Analyze(ReadOnlyImageSpan source, EnhanceOptions options = default) => Pinned.Read(source, options, job =>
    {
        (float z, float p) = Plan(job, Measure(job));
        return new AindaneAnalysis(z, p);
    });

    internal override void Run(Job job)
    {
        Measurement luma = Measure(job);
        (float z, float p) = Plan(job, luma);
        float Hue(int channel) => job.Channels == 1 ? 1 : (float)HueFactors[channel];
        job.Render(new Formula(z, new SurroundContrast(Surrounds(job, luma), p), Hue(0), Hue(1), Hue(2)));
    }

    private Measurement Measure(Job job) => job.Measure<Luma>(SurroundNeeds(job) | (Z is null ? Keep.Histogram : 0) | (P is null ? Keep.Moments : 0));

    private (float Z, float P) Plan(Job job, Measurement luma)
    {
        double z = Z ?? Math.Clamp((luma.Histogram.Percentile(10) - 50) / 100.0, 0, 1);
        double p = P ?? Math.Clamp((27 - 2 * Levels.Top * luma.Moments.Deviation()) / 7, 1, 3);
        Span<float> plan = [(float)z, (float)p];
        job.Settle(plan);
        return (plan[0], plan[1]);
    }

    private struct Formula(float z, SurroundContrast contrast, float red, float green, float blue) : IPixelFormula
    {
        private readonly float lowPower = 0.75f * z + 0.25f, lift = 0.4f * (1 - z), highPower = 2 - z;

        public void Start(Arena scratch) => contrast.Start(scratch);

        [MethodImpl(Inline)]
        public readonly void MoveTo(int y) => contrast.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
        {
            T i = pixel.Luma, logI = FastMath.Log2(i);                                                                 // Eq. 1
            T adjusted = (FastMath.Exp2(logI * lowPower) + (1f - i) * lift + FastMath.Exp2(logI * highPower)) * 0.5f;  // Eq. 3
            T enhanced = contrast.At(x, FastMath.Log2(adjusted), i);                                                   // Eq. 9–13
            T gain = T.IfLess(Levels.Tiny, i, enhanced / i, 0f);
            return new(pixel.R * gain * red, pixel.G * gain * green, pixel.B * gain * blue);                           // Eq. 14
        }
    }
}
