using System.Numerics.Tensors;

namespace ImageEnhancement.Statistics;

/// <summary>Planes that are computed a row at a time and never stored. Copy one, then start the copy for a band.</summary>
internal interface IValueRows
{
    int Count { get; }

    void Start(Arena scratch);

    /// <summary>Writes row y of plane i to row i of <paramref name="values"/>. Rows may be skipped, but must not go back.</summary>
    void Compute(int y, Plane<float> values);
}

/// <summary>The values at a low and a high percentile.</summary>
internal readonly record struct Interval(float Low, float High);

/// <summary>
/// Nearest-rank percentiles over all pixels. A sample guesses a narrow window around each, so that one pass, which
/// bins only the few values in the tails, usually settles it. A wrong guess costs further passes, never accuracy.
/// </summary>
internal static class Percentiles
{
    /// <summary>An interval narrower than this holds only noise, and is not resolved any further.</summary>
    public const float FlatRange = 1e-3f;

    private const float Precision = 1f / 2048;
    private const int MaxPasses = 8;
    private const int SampleRows = 32, SampleColumns = 128, SampleBins = 1024;

    /// <summary>For each plane, the interval that leaves <paramref name="share"/> of the values out at each end.</summary>
    public static Row<Interval> Find<TRows>(Job job, TRows rows, double share) where TRows : struct, IValueRows
    {
        Row<RankSearch> searches = Guess(job, rows, share);
        Row<Interval> intervals = job.Scratch.Take<Interval>(rows.Count);
        for (int pass = 0, open = rows.Count; open > 0 && pass < MaxPasses; pass++)
        {
            job.ForEachBand(new CountPass<TRows>(rows, searches, job.Width));
            open = 0;
            for (int plane = 0; plane < rows.Count; plane++)
            {
                ref RankSearch low = ref searches[2 * plane], high = ref searches[2 * plane + 1];
                low.Narrow();
                high.Narrow();
                intervals[plane] = new(low.Estimate, -high.Estimate);

                float widest = -high.From - low.From, narrowest = -high.To - low.To;
                float tolerance = widest < FlatRange ? float.MaxValue : Math.Max(narrowest, FlatRange) * Precision;
                open += low.FinishWithin(tolerance) & high.FinishWithin(tolerance) ? 0 : 1;
                if (widest < FlatRange)
                {
                    intervals[plane] = new(low.From, low.From);
                }
            }
        }

        return intervals;
    }

    private static Row<RankSearch> Guess<TRows>(Job job, TRows rows, double share) where TRows : struct, IValueRows
    {
        int sampleRows = Math.Min(SampleRows, job.Height), sampleColumns = Math.Min(SampleColumns, job.Width);
        Plane<float> samples = job.Scratch.TakePlane<float>(sampleRows * sampleColumns, rows.Count);
        job.ForEachBand(job.Pixels / sampleRows, sampleRows, new SamplePass<TRows>(job, rows, samples, sampleRows, sampleColumns));

        // The slack keeps a product such as 0.07 × 100 from rounding up to the next rank.
        int RankOf(double part) => Math.Clamp((int)Math.Ceiling(part * job.Pixels - 1e-6), 1, job.Pixels);

        Row<RankSearch> searches = job.Scratch.Take<RankSearch>(2 * rows.Count);
        for (int plane = 0; plane < rows.Count; plane++)
        {
            (Interval outer, Interval inner) = Bracket(samples[plane].First(samples.Width), share);
            searches[2 * plane] = new(job, sign: 1, RankOf(share), outer.Low, inner.Low);
            searches[2 * plane + 1] = new(job, sign: -1, job.Pixels + 1 - RankOf(1 - share), -outer.High, -inner.High);
        }

        return searches;
    }

    /// <summary>Intervals that very likely lie outside and inside the wanted one.</summary>
    [MethodImpl(HotLoop)]
    private static (Interval Outer, Interval Inner) Bracket(ReadOnlySpan<float> sample, double share)
    {
        float min = TensorPrimitives.Min(sample), max = TensorPrimitives.Max(sample);
        if (max - min < FlatRange / 2)
        {
            // Proving that the bulk is flat needs no bins for it, only counts of what lies outside.
            float middle = (min + max) / 2;
            return (new(middle - 1, middle + 1), new(middle - 0.49f * FlatRange, middle + 0.49f * FlatRange));
        }

        Span<int> counts = stackalloc int[SampleBins + 1];
        float binWidth = (max - min) / SampleBins, binsPerUnit = 1 / binWidth;
        foreach (float value in sample)
        {
            counts[Math.Min((int)((value - min) * binsPerUnit), SampleBins)]++;
        }

        double few = share / 8 * sample.Length, many = Math.Min((share + Math.Min(2 * share, 0.05)) * sample.Length + 8, sample.Length - 1);
        float Edge(int bin) => min + bin * binWidth;
        return (
            new(Edge(BinOf(counts, few)), Edge(BinOf(counts, sample.Length - 1 - few) + 1)),
            new(Edge(BinOf(counts, many) + 1), Edge(BinOf(counts, sample.Length - 1 - many))));
    }

    [MethodImpl(Inline)]
    private static int BinOf(ReadOnlySpan<int> counts, double position)
    {
        int bin = 0;
        for (int remaining = (int)position - counts[0]; remaining >= 0; remaining -= counts[bin])
        {
            bin++;
        }

        return bin;
    }

    private readonly struct SamplePass<TRows>(Job job, TRows template, Plane<float> samples, int sampleRows, int columns) : IBandPass
        where TRows : struct, IValueRows
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            TRows rows = template;
            rows.Start(band.Scratch);
            Plane<float> values = band.Scratch.TakePlane<float>(job.Width, rows.Count);
            int step = job.Width / columns;
            foreach (int row in band)
            {
                rows.Compute((2 * row + 1) * job.Height / (2 * sampleRows), values);

                // Each row takes other columns, so that a thin upright feature is seen in proportion.
                long stepInFixedPoint = ((long)job.Width << 16) / columns;
                for (int plane = 0; plane < rows.Count; plane++)
                {
                    Row<float> from = values[plane] + row * 7 % step, to = samples[plane] + row * columns;
                    for (int column = 0; column < columns; column++)
                    {
                        to[column] = from[(int)((column * stepInFixedPoint) >> 16)];
                    }
                }
            }
        }
    }

    private readonly struct CountPass<TRows>(TRows template, Row<RankSearch> searches, int width) : IBandPass where TRows : struct, IValueRows
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            TRows rows = template;
            rows.Start(band.Scratch);
            Plane<float> values = band.Scratch.TakePlane<float>(width, rows.Count);
            Row<float> list = band.Scratch.TakeRow<float>(width);
            foreach (int y in band)
            {
                rows.Compute(y, values);
                for (int search = 0; search < 2 * rows.Count; search++)
                {
                    searches[search].Count(values[search / 2], width, list, band.Worker);
                }
            }
        }
    }
}
