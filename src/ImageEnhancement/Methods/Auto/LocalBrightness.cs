namespace ImageEnhancement;

/// <summary>
/// The brightness of the surface that a pixel belongs to, by a guided filter (He, Sun and Tang) on a small copy: it follows
/// strong edges exactly, which is what keeps halos away, and ignores texture. Copy it, then start the copy for a band.
/// </summary>
internal struct LocalBrightness(Surround slopes, Surround offsets)
{
    private const int ShortSide = 64;

    // Local deviations well under this, in square roots of V, are texture.
    private const float EdgeDeviation = 0.03f;

    private Row<SurroundRows> rows;
    private SurroundRow slope, offset;

    public static LocalBrightness Of(Job job, Plane<float> small)
    {
        while (Math.Min(small.Width, small.Height) >= 2 * ShortSide)
        {
            small = new Halving(small.Width, small.Height, job.Scratch).Apply(job, small);
        }

        Arena scratch = job.Scratch;
        (int width, int height) = (small.Width, small.Height);
        double sigma = Math.Max(1.5 * Math.Min(width, height) / ShortSide, 1);
        Taps window = Taps.Gaussian(scratch, sigma, radius: (int)Math.Ceiling(2.5 * sigma));
        Plane<float> squares = scratch.TakePlane<float>(width, height), a = scratch.TakePlane<float>(width, height), b = scratch.TakePlane<float>(width, height);
        for (int y = 0; y < height; y++)
        {
            Simd.Fill(squares[y], width, new Square(small[y]));
        }

        SeparableRows means = new(small, window, window, scratch), meanSquares = new(squares, window, window, scratch);
        for (int y = 0; y < height; y++)
        {
            means.Compute(y, b[y]);
            meanSquares.Compute(y, a[y]);
            Simd.Fill(a[y], width, new Coefficients(b[y], a[y]));
        }

        return new(new(a, window, window, job.Width, job.Height, scratch), new(b, window, window, job.Width, job.Height, scratch));
    }

    public void Start(Arena scratch)
    {
        rows = scratch.Take<SurroundRows>(2);
        (rows[0], rows[1]) = (slopes.Start(scratch), offsets.Start(scratch));
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y) => (slope, offset) = (rows[0].MoveTo(y), rows[1].MoveTo(y));

    [MethodImpl(Inline)]
    public readonly T At<T>(int x, T brightness) where T : struct, ILanes<T> => T.MultiplyAdd(slope.At<T>(x), brightness, offset.At<T>(x));

    private readonly struct Square(Row<float> row) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Load(row, x) * T.Load(row, x);
    }

    /// <summary>Gives the slope, and replaces the mean with the offset.</summary>
    private readonly struct Coefficients(Row<float> means, Row<float> meanSquares) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T mean = T.Load(means, x), variance = T.Max(T.Load(meanSquares, x) - mean * mean, 0f);
            T slope = variance / (variance + EdgeDeviation * EdgeDeviation);
            T.Store(mean - mean * slope, means, x);
            return slope;
        }
    }
}
