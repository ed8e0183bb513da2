using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>Filters a plane with a separable kernel, a row at a time, for one band.</summary>
internal readonly struct SeparableRows
{
    private readonly Plane<float> source;
    private readonly Taps across;
    private readonly Taps down;
    private readonly Row<Term> acrossTerms;
    private readonly Row<Term> downTerms;
    private readonly Row<float> between;

    public SeparableRows(Plane<float> source, Taps across, Taps down, Arena scratch)
    {
        this.source = source;
        this.across = across;
        this.down = down;
        between = scratch.TakeRow<float>(source.Width, across.Radius);
        downTerms = scratch.Take<Term>(down.Count);
        acrossTerms = across.TermsOver(between, scratch);
    }

    [MethodImpl(Inline)]
    public void Compute(int y, Row<float> result)
    {
        MoveTo(y, fetchesNext: true);
        Simd.Run(new WeightedSum(acrossTerms, across.Count, result, source.Width));
    }

    /// <summary>
    /// Finishes the row that was moved to, for symmetric taps with a radius of one or more. For a short kernel this inside
    /// a formula beats a pass of its own.
    /// </summary>
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T>
    {
        Row<float> centre = between + x;
        Row<float> weights = across.Weights + across.Radius;
        T sum = T.MultiplyAdd(T.Load(centre, -1) + T.Load(centre, 1), weights[1], T.Load(centre, 0) * weights[0]);
        for (int offset = 2; offset <= across.Radius; offset++)
        {
            sum = T.MultiplyAdd(T.Load(centre, -offset) + T.Load(centre, offset), weights[offset], sum);
        }

        return sum;
    }

    /// <summary>Filters down the columns.</summary>
    [MethodImpl(HotLoop)]
    public void MoveTo(int y, bool fetchesNext = false)
    {
        for (int i = 0; i < down.Count; i++)
        {
            downTerms[i] = new(source.Mirrored(y + i - down.Radius), down.Weights[i]);
        }

        Simd.Run(new WeightedSum(downTerms, down.Count, between, source.Width) { Advance = (fetchesNext ? 1 : 0, source.Stride) });
        Mirror.Extend(between, source.Width, across.Radius);
    }
}
