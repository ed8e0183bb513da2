using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// He, Sun and Tang's guided filter, fitted on a small copy and applied at full size. The result is smooth but for the guide's
/// strong edges, which it follows exactly; that is what keeps halos away. Copy it, then start the copy for a band.
/// </summary>
internal struct GuidedFilter
{
    private EnlargedCells slopes;
    private EnlargedCells offsets;

    /// <param name="guide">A small copy of what <see cref="GuidedRow.At"/> will be given.</param>
    /// <param name="input">What to filter.</param>
    /// <param name="sigma">The size of the window, in cells.</param>
    /// <param name="edge">Local deviations of the guide well under this are texture.</param>
    /// <param name="picture">The full size.</param>
    public GuidedFilter(Cells guide, Cells input, double sigma, float edge, ImageShape picture)
    {
        bool guidesItself = guide.Start.Address == input.Start.Address;
        Cells guideMean = guide.Blurred(sigma);
        Cells mean = guidesItself ? guideMean : input.Blurred(sigma);
        Cells variance = guide.Times(guide).Blurred(sigma).Minus(guideMean.Times(guideMean));
        Cells covariance = guidesItself ? variance : guide.Times(input).Blurred(sigma).Minus(guideMean.Times(mean));
        Cells slope = guide.Filled(new Slope(variance.Start, covariance.Start, 1 / (edge * edge)));
        slopes = new(slope.Blurred(sigma), picture.Width, picture.Height);
        offsets = new(mean.Minus(slope.Times(guideMean)).Blurred(sigma), picture.Width, picture.Height);
    }

    /// <summary>For the small copy itself, as one row.</summary>
    public readonly GuidedRow AtCells => new(slopes.AtCells, offsets.AtCells);

    public void Start(Arena scratch)
    {
        slopes.Start(scratch);
        offsets.Start(scratch);
    }

    [MethodImpl(Inline)]
    public GuidedRow MoveTo(int y) => new(slopes.MoveTo(y), offsets.MoveTo(y));

    /// <summary>It switches on more sharply than the paper's, so that a window which only grazes an edge leaves no halo.</summary>
    private readonly struct Slope(Row<float> variances, Row<float> covariances, float perEdge) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T edginess = T.Max(T.Load(variances, x) * perEdge, Levels.Tiny);
            T squared = edginess * edginess;
            return T.Load(covariances, x) * perEdge * squared / T.MultiplyAdd(squared, edginess, 1f);
        }
    }
}

/// <summary>The current row of a <see cref="GuidedFilter"/>.</summary>
internal readonly struct GuidedRow(BetweenRows slopes, BetweenRows offsets)
{
    [MethodImpl(Inline)]
    public T At<T>(int x, T guide) where T : struct, ILanes<T> => T.MultiplyAdd(slopes.At<T>(x), guide, offsets.At<T>(x));

    /// <summary>For a plane that guides itself: how far the result lies above it. This fades beside edges, which leak.</summary>
    [MethodImpl(Inline)]
    public T Above<T>(int x, T guide) where T : struct, ILanes<T>
    {
        T smoothness = 1f - slopes.At<T>(x);
        return (offsets.At<T>(x) - guide * smoothness) * smoothness;
    }
}
