using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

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

    /// <summary>The first source row that a result row needs.</summary>
    [MethodImpl(Inline)]
    public int FirstSourceRow(int y) => Math.Max(down.FirstSample(y), 0);

    /// <summary>The source row after the last that a result row needs.</summary>
    [MethodImpl(Inline)]
    public int SourceRowsEnd(int y) => Math.Min(down.FirstSample(y) + down.Taps, down.From);

    public Plane<float> Apply(Job job, Plane<float> source)
    {
        Plane<float> result = job.Scratch.TakePlane<float>(Width, Height);
        job.ForEachBand(source.Width, Height, new Pass(this, source, result));
        return result;
    }

    /// <summary>Halves a row at a time, for one band.</summary>
    internal readonly struct Rows(Halving halving, Arena scratch, (int Rows, int Stride) advance = default)
    {
        private readonly Row<Term> terms = scratch.Take<Term>(Resampler.ShrinkTaps);
        private readonly Row<float> between = scratch.TakeRow<float>(halving.across.From, Resampler.Margin);

        [MethodImpl(HotLoop)]
        public void Compute(RecentRows source, int y, Row<float> result)
        {
            int taps = halving.down.Taps;
            int first = halving.down.FirstSample(y);
            for (int tap = 0; tap < taps; tap++)
            {
                terms[tap] = new(source[Mirror.Index(first + tap, halving.down.From)], halving.down.Weight(y, tap));
            }

            Simd.Run(new WeightedSum(terms, taps, between, halving.across.From) { Advance = advance });
            halving.across.Apply(between, result);
        }
    }

    private readonly struct Pass(Halving halving, Plane<float> source, Plane<float> result) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var rows = new Rows(halving, band.Scratch, advance: (2, source.Stride));
            var recent = new RecentRows(band.Scratch.Take<Row<float>>(RecentRows.Count));
            foreach (int y in band)
            {
                for (int row = halving.FirstSourceRow(y); row < halving.SourceRowsEnd(y); row++)
                {
                    recent[row] = source[row];
                }

                rows.Compute(recent, y, result[y]);
            }
        }
    }
}
