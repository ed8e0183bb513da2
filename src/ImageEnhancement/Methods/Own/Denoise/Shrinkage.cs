using ImageEnhancement.Buffers;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Tells the noise in each coefficient of a patch by firm thresholding: all of it up to a third of its limit, and none from the limit
/// on. Nothing jumps, so a still video does not shimmer.
/// </summary>
internal readonly struct Shrinkage
{
    public const int Coefficients = Dct.Size * Dct.Size;

    /// <summary>What multiplies the centred samples before each pass of the transform, so that no sum can reach ±1.</summary>
    public const float BeforeColumns = 0.2495f;
    public const float BeforeRows = 1f / Dct.Size;

    private const float Scale = BeforeColumns * BeforeRows;

    // In deviations of the noise. Low frequencies get less than high ones, since each edge has its share of them.
    private const float LimitAtZero = 2.2f;
    private const float LimitPerFrequency = 0.15f;

    // The limits of a plain patch are so much higher, or the strongest coefficients of its noise would stay as a pattern.
    // It is no longer plain once its lower coefficients have this share of their limits.
    private const float PlainOverBusy = 2;
    private const float ActivityOfBusy = 0.45f;

    // The coefficients that tell whether a patch is plain lie below half the highest frequency. Its mean and slopes do not.
    private const int TellingSide = Dct.Size / 2;

    // Each as a whole vector, since few processors can load one number into all lanes.
    private readonly Row<short> limitsAndFactors;

    /// <param name="noise">In the plane's own units.</param>
    /// <param name="removed">The share of the noise to remove.</param>
    /// <param name="scratch">Holds the result.</param>
    public Shrinkage(NoiseSpectrum noise, float removed, Arena scratch)
    {
        limitsAndFactors = scratch.Take<short>(2 * Coefficients * Padding.Block);
        (float busy, float mostEnergy) = (Levels.Tiny, 0);
        for (int i = 0; i < Coefficients; i++)
        {
            (int down, int across) = Math.DivRem(i, Dct.Size);
            float frequency = MathF.Sqrt(down * down + across * across);
            float squaredGain = Dct.SquaredGain(down) * Dct.SquaredGain(across);
            float normalLimit = (LimitAtZero + LimitPerFrequency * frequency) * noise.At(frequency);
            float limit = normalLimit * MathF.Sqrt(squaredGain) * Scale;
            mostEnergy += normalLimit * normalLimit;
            busy += down < TellingSide && across < TellingSide && down + across > 1 ? ActivityOfBusy * limit : 0;
            Of(i).First(Padding.Block).Fill(FixedPoint.Bits(PlainOverBusy * limit));
            (Of(i) + Padding.Block).First(Padding.Block).Fill(FixedPoint.Bits(removed / (2 * Scale * squaredGain)));
        }

        FallPerActivity = (1 - 1 / PlainOverBusy) / busy;
        LargestNoise = MathF.Sqrt(mostEnergy) * PlainOverBusy / 3;
    }

    [MethodImpl(Inline)]
    private Shrinkage(Row<short> table, float fall) => (limitsAndFactors, FallPerActivity) = (table, fall);

    public float FallPerActivity { get; }

    /// <summary>The root of the most energy that a patch's noise can have. No value on its way back to samples is larger.</summary>
    public float LargestNoise { get; }

    /// <summary>The bits of an activity at which the limits have long stopped falling, though the fall itself is still in range.</summary>
    public short MostActivity => (short)Math.Min(0.95f * FixedPoint.One / FallPerActivity, short.MaxValue);

    /// <summary>The sum of the telling coefficients' sizes, up to a limit. It counts down, so that it cannot overflow.</summary>
    [MethodImpl(Inline)]
    public static T Activity<T>(Row<short> coefficients, T most) where T : struct, IFixed<T>
    {
        T left = most;
        for (int down = 0; down < TellingSide; down++)
        {
            Strided.Load(coefficients + down * Dct.Size * T.Count, T.Count, out T a, out T b, out T c, out T d);
            left = down > 1 ? T.Excess(left, T.Abs(a)) : left;
            left = down > 0 ? T.Excess(left, T.Abs(b)) : left;
            left = T.Excess(T.Excess(left, T.Abs(c)), T.Abs(d));
        }

        return most - left;
    }

    /// <summary>The share of a plain patch's limits that a patch gets.</summary>
    /// <param name="fall">Its activity times <see cref="FallPerActivity"/>.</param>
    /// <param name="noiseLeft">The share of the plane's noise that it has.</param>
    [MethodImpl(Inline)]
    public static T ShareOfLimits<T>(T fall, T noiseLeft) where T : struct, IFixed<T> =>
        T.Max(noiseLeft - fall, noiseLeft * (1 / PlainOverBusy));

    /// <summary>For the coefficients from this one on.</summary>
    [MethodImpl(Inline)]
    public Shrinkage From(int coefficient) => new(Of(coefficient), FallPerActivity);

    /// <summary>In the units of the samples, ready for the inverse transform.</summary>
    /// <param name="coefficients">A vector of each, as the transform gives them.</param>
    /// <param name="index">Which of them.</param>
    /// <param name="share">See <see cref="ShareOfLimits"/>.</param>
    [MethodImpl(Inline)]
    public T NoiseIn<T>(Row<short> coefficients, int index, T share) where T : struct, IFixed<T>
    {
        T coefficient = T.Load(coefficients, index * T.Count);
        T size = T.Abs(coefficient);
        T shortfall = T.Excess(share * T.Load(limitsAndFactors, 2 * index * Padding.Block), size);
        T noise = FastMath.Limited(coefficient + coefficient, shortfall);
        return noise * T.Load(limitsAndFactors, (2 * index + 1) * Padding.Block);
    }

    [MethodImpl(Inline)]
    private Row<short> Of(int coefficient) => limitsAndFactors + 2 * Padding.Block * coefficient;
}
