namespace ImageEnhancement.Filters;

/// <summary>Filters a plane with a separable kernel, a row at a time, for one band.</summary>
internal readonly struct SeparableRows
{
    private readonly Plane<float> source;
    private readonly Taps across, down;
    private readonly Row<Term> acrossTerms, downTerms;
    private readonly Row<float> between;

    public SeparableRows(Plane<float> source, Taps across, Taps down, Arena scratch)
    {
        (this.source, this.across, this.down) = (source, across, down);
        between = scratch.TakeRow<float>(source.Width, across.Radius);
        downTerms = scratch.Take<Term>(down.Count);
        acrossTerms = scratch.Take<Term>(across.Count);
        for (int i = 0; i < across.Count; i++)
        {
            acrossTerms[i] = new(between + (i - across.Radius), across.Weights[i]);
        }
    }

    [MethodImpl(HotLoop)]
    public void Compute(int y, Row<float> result)
    {
        for (int i = 0; i < down.Count; i++)
        {
            downTerms[i] = new(source.Mirrored(y + i - down.Radius), down.Weights[i]);
        }

        Simd.Run(new WeightedSum(downTerms, down.Count, between, source.Width));
        Mirror.Extend(between, source.Width, across.Radius);
        Simd.Run(new WeightedSum(acrossTerms, across.Count, result, source.Width));
    }
}
