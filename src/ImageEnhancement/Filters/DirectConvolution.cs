using System.Numerics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// Convolves one plane directly. Its rows enter a ring, and leave it in blocks through a <see cref="BlockSum"/>. For a separable kernel
/// they are filtered across as they enter, so that a kernel of one column is left. The planes must not overlap.
/// </summary>
internal static class DirectConvolution
{
    private interface IRowEntry
    {
        /// <summary>Whether entering a row also fetches the next into the cache.</summary>
        bool Prefetches { get; }

        void Start(Arena scratch);

        /// <summary>The ring's rows have a margin of half the kernel's width on each side, which must be filled too.</summary>
        void Enter(int y, Row<float> ringRow);
    }

    public static void Separable(Job job, Plane<float> source, Plane<float> result, Taps across, Taps down) =>
        job.ForEachBand(new Pass<FilteredAcross>(new(source, across), source, result, down.Weights, columns: 1, down.Count));

    public static void Apply(Job job, Plane<float> source, Plane<float> result, Kernel2D kernel)
    {
        Row<float> weights = job.Scratch.Take<float>(kernel.Weights.Length);
        for (int i = 0; i < kernel.Weights.Length; i++)
        {
            weights[i] = kernel.OfNeighbour(x: i / kernel.Height, y: i % kernel.Height);
        }

        job.ForEachBand(new Pass<Extended>(new(source, kernel.Width / 2), source, result, weights, kernel.Width, kernel.Height));
    }

    private readonly struct Extended(Plane<float> source, int margin) : IRowEntry
    {
        public bool Prefetches => false;

        public void Start(Arena scratch)
        {
        }

        [MethodImpl(Inline)]
        public void Enter(int y, Row<float> ringRow)
        {
            source.Mirrored(y).CopyTo(ringRow, source.Width);
            Mirror.Extend(ringRow, source.Width, margin);
        }
    }

    private struct FilteredAcross(Plane<float> source, Taps taps) : IRowEntry
    {
        private readonly bool shiftsLanes = ShiftedSum.Suits(source.Width);
        private Row<float> extended;
        private Row<Term> terms;

        public readonly bool Prefetches => shiftsLanes;

        public void Start(Arena scratch)
        {
            extended = scratch.TakeRow<float>(source.Width, taps.Radius);
            terms = taps.TermsOver(extended, scratch);
        }

        [MethodImpl(Inline)]
        public readonly void Enter(int y, Row<float> ringRow)
        {
            new Extended(source, taps.Radius).Enter(y, extended);
            if (shiftsLanes)
            {
                Simd.Run(new ShiftedSum(extended, taps, ringRow, upcoming: source.Mirrored(y + 1), source.Width));
            }
            else
            {
                Simd.Run(new WeightedSum(terms, taps.Count, ringRow, source.Width));
            }
        }
    }

    private readonly struct Pass<TEntry>(
        TEntry template, Plane<float> source, Plane<float> result, Row<float> weights, int columns, int height) : IBandPass
        where TEntry : struct, IRowEntry
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int width = source.Width;
            int margin = columns / 2;
            int rowsRead = height + BlockSum.Rows - 1;
            int rowsKept = (int)BitOperations.RoundUpToPowerOf2((uint)rowsRead);
            Plane<float> ring = band.Scratch.TakeRing<float>(width, source.Height, rowsKept, margin);
            Row<Row<float>> sources = band.Scratch.Take<Row<float>>(rowsRead);
            var block = new ResultBlock(result, band.Scratch);
            TEntry entry = template;
            entry.Start(band.Scratch);

            int entering = band.Top - height / 2;
            for (int top = band.Top; top < band.Bottom; top += BlockSum.Rows)
            {
                band.Cancellation.ThrowIfCancellationRequested();
                int firstRead = top - height / 2;
                for (; entering < firstRead + rowsRead; entering++)
                {
                    entry.Enter(entering, ring[entering]);
                }

                for (int i = 0; i < rowsRead; i++)
                {
                    sources[i] = ring[firstRead + i] + -margin;
                }

                int rows = Math.Min(BlockSum.Rows, band.Bottom - top);
                Row<float> upcoming = entry.Prefetches ? default : source[entering];
                Simd.RunFormula(new BlockSum(sources, weights, columns, height, block.Open(top, rows), upcoming, width));
                block.Close(top, rows);
            }
        }
    }

    /// <summary>A block is written in whole, padded rows. Those that the result has no room for go through spare ones.</summary>
    private readonly struct ResultBlock(Plane<float> result, Arena scratch)
    {
        private readonly bool isPadded = result.Width == Padding.ToBlocks(result.Width);
        private readonly Plane<float> spare = scratch.TakePlane<float>(result.Width, BlockSum.Rows);
        private readonly Row<Row<float>> targets = scratch.Take<Row<float>>(BlockSum.Rows);

        [MethodImpl(Inline)]
        public Row<Row<float>> Open(int top, int rows)
        {
            for (int i = 0; i < BlockSum.Rows; i++)
            {
                targets[i] = isPadded && i < rows ? result[top + i] : spare[i];
            }

            return targets;
        }

        [MethodImpl(Inline)]
        public void Close(int top, int rows)
        {
            for (int i = 0; !isPadded && i < rows; i++)
            {
                spare[i].CopyTo(result[top + i], result.Width);
            }
        }
    }
}
