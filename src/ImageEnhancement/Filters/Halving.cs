namespace ImageEnhancement.Filters;

/// <summary>One step down a pyramid.</summary>
internal readonly struct Halving(int width, int height, Arena scratch)
{
    // A shorter side is left alone: at odd lengths its ratio would be too far from two to keep the mean.
    private const int ShortestHalved = 32;

    private readonly Resampler across = new(width, Half(width), scratch);
    private readonly Resampler down = new(height, Half(height), scratch);

    public int Width => across.To;

    public int Height => down.To;

    public static int Half(int length) => length < ShortestHalved ? length : (length + 1) / 2;

    /// <summary>The first source row that a result row needs. It may lie in the mirrored border.</summary>
    [MethodImpl(Inline)]
    public int FirstSourceRow(int y) => down.FirstSample(y);

    public Plane<float> Apply(Job job, Plane<float> source)
    {
        Plane<float> result = job.Scratch.TakePlane<float>(Width, Height);
        job.ForEachBand(source.Width, Height, new Pass(this, source, result));
        return result;
    }

    /// <summary>Halves a row at a time, for one band.</summary>
    internal readonly struct Rows(Halving halving, Arena scratch)
    {
        private readonly Row<Term> terms = scratch.Take<Term>(Resampler.ShrinkTaps);
        private readonly Row<float> between = scratch.TakeRow<float>(halving.across.From, Resampler.Margin);

        [MethodImpl(HotLoop)]
        public void Compute(Plane<float> source, int y, Row<float> result)
        {
            int taps = halving.down.Taps, first = halving.FirstSourceRow(y);
            for (int tap = 0; tap < taps; tap++)
            {
                terms[tap] = new(source.Mirrored(first + tap), halving.down.Weight(y, tap));
            }

            Simd.Run(new WeightedSum(terms, taps, between, source.Width));
            halving.across.Apply(between, result);
        }
    }

    private readonly struct Pass(Halving halving, Plane<float> source, Plane<float> result) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var rows = new Rows(halving, band.Scratch);
            foreach (int y in band)
            {
                rows.Compute(source, y, result[y]);
            }
        }
    }
}
