using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The brightness of the surface that a pixel belongs to, by a guided filter (He, Sun and Tang) on a small copy: it follows
/// strong edges exactly, which is what keeps halos away, and ignores texture. Copy it, then start the copy for a band.
/// </summary>
internal struct LocalBrightness(Surround slopes, Surround offsets)
{
    private const int ShortSide = 64;

    // Local deviations well under this, in square roots of V, are texture.
    private const float EdgeDeviation = 0.075f;

    private Row<SurroundRows> rows;
    private SurroundRow slope, offset;

    public static LocalBrightness Of(Job job, LumaChromaPyramids planes, SampleRange range)
    {
        Plane<float> small = SmallBrightness(job, planes, range);
        Arena scratch = job.Scratch;
        int width = small.Width;
        int height = small.Height;
        double sigma = Math.Max(1.5 * Math.Min(width, height) / ShortSide, 1);
        Taps window = Taps.Gaussian(scratch, sigma, radius: (int)Math.Ceiling(2.5 * sigma));
        Plane<float> squares = scratch.TakePlane<float>(width, height),
            a = scratch.TakePlane<float>(width, height), b = scratch.TakePlane<float>(width, height);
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
        rows[0] = slopes.Start(scratch);
        rows[1] = offsets.Start(scratch);
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        slope = rows[0].MoveTo(y);
        offset = rows[1].MoveTo(y);
    }

    /// <summary>How far a pixel's surface lies above it. This fades beside edges, where the filter would leak.</summary>
    [MethodImpl(Inline)]
    public readonly T Above<T>(int x, T brightness) where T : struct, ILanes<T>
    {
        T smoothness = 1f - slope.At<T>(x);
        return (offset.At<T>(x) - brightness * smoothness) * smoothness;
    }

    private static Plane<float> SmallBrightness(Job job, LumaChromaPyramids planes, SampleRange range)
    {
        int level = Math.Max(Math.ILogB((double)Math.Min(job.Width, job.Height) / ShortSide), 1);
        Plane<float> luma = planes.Level(job, 0, level), small = job.Scratch.TakePlane<float>(luma.Width, luma.Height);
        (Plane<float> blue, Plane<float> red) = job.Channels == 1 ? default : (planes.Level(job, 1, level), planes.Level(job, 2, level));
        for (int y = 0; y < small.Height; y++)
        {
            Simd.Fill(small[y], small.Width, new Brightness(luma[y], blue[y], red[y], range));
        }

        return small;
    }

    private readonly struct Brightness(Row<float> lumas, Row<float> blues, Row<float> reds, SampleRange range) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T luma = T.Load(lumas, x);
            Rgb<T> pixel = blues.IsNull ? new(luma, luma, luma) : LumaChromaPyramids.ToRgb(luma, T.Load(blues, x), T.Load(reds, x));
            return T.Sqrt(range.Apply(pixel).Value);
        }
    }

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

            // A sharper switch than the guided filter's own, so that a window which only grazes an edge leaves no halo.
            T edginess = variance * (1 / (EdgeDeviation * EdgeDeviation)), cubed = edginess * edginess * edginess;
            T slope = cubed / (cubed + 1f);
            T.Store(mean - mean * slope, means, x);
            return slope;
        }
    }
}
