using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The noise in one level of a pyramid, given the clean level below it. What that level does not explain is noise where
/// it is locally weak, and detail where it is strong. Copy it, then start the copy for a band.
/// </summary>
internal struct NoiseRows(Plane<float> noisy, Surround smooth, Taps window, float threshold, NoiseScale scale)
{
    private const int RingRows = 8, WindowRadius = 3;
    private const double WindowSigma = 1.8;

    // A lone pixel is no evidence of detail, unless it stands out by more than this many thresholds, as a star does.
    private const float LargestSpeck = 4;

    private readonly float speckEnergy = LargestSpeck * LargestSpeck * threshold * threshold,
        ownWeight = window.Weights[window.Radius] * window.Weights[window.Radius];
    private SurroundRows smoothRows;
    private Plane<float> residuals, squares;
    private SeparableRows energy;
    private Row<float> residual;
    private int next;

    public readonly NoiseScale Scale => scale;

    public static NoiseRows Of(Job job, Plane<float> noisy, Plane<float> cleanBelow, float threshold) =>
        new(
            noisy,
            Surround.Enlarging(cleanBelow, noisy.Width, noisy.Height, job.Scratch),
            Taps.Gaussian(job.Scratch, WindowSigma, WindowRadius),
            threshold,
            NoiseScale.Of(job, noisy.Width, noisy.Height));

    /// <summary>From 1, for energy well under the squared threshold, to 0 well over it.</summary>
    [MethodImpl(Inline)]
    public static T NoiseShare<T>(T energy, T threshold) where T : struct, ILanes<T>
    {
        T ratio = energy / T.MultiplyAdd(threshold, threshold, Levels.Tiny * Levels.Tiny);
        return 1f / T.MultiplyAdd(ratio, ratio, 1f);
    }

    public void Start(Arena scratch)
    {
        smoothRows = smooth.Start(scratch);
        scale.Start(scratch);
        residuals = scratch.TakeRing<float>(noisy.Width, noisy.Height, RingRows / 2);
        squares = scratch.TakeRing<float>(noisy.Width, noisy.Height, RingRows);
        energy = new(squares, window, window, scratch);
    }

    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        for (next = Math.Max(next, y - window.Radius); next <= Math.Min(y + window.Radius, noisy.Height - 1); next++)
        {
            Simd.Fill(residuals[next], noisy.Width, new Residual(noisy[next], smoothRows.MoveTo(next), squares[next]));
        }

        energy.MoveTo(y);
        scale.MoveTo(y);
        residual = residuals[y];
    }

    [MethodImpl(Inline)]
    public readonly T At<T>(int x) where T : struct, ILanes<T>
    {
        T own = T.Load(residual, x), around = T.MultiplyAdd(T.Min(own * own, speckEnergy), -ownWeight, energy.At<T>(x));
        return own * NoiseShare<T>(around, scale.Times<T>(x, threshold));
    }

    /// <summary>Also stores its square.</summary>
    private readonly struct Residual(Row<float> noisy, SurroundRow smooth, Row<float> squares) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            noisy.PrefetchAhead(x, T.Count);
            T residual = T.Load(noisy, x) - smooth.At<T>(x);
            T.Store(residual * residual, squares, x);
            return residual;
        }
    }
}
