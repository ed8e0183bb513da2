using System.Numerics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>
/// For each level, how many pairs of neighbours, diagonals included, have one end below it and the other not. A pair starts to span
/// at its lower end and stops at its higher one, so each pixel adds just its brighter neighbours less its darker ones.
/// That is one sum a pixel, where <see cref="PairCounts"/> would need four.
/// </summary>
internal static class PairSpans
{
    /// <summary>What the levels need on both sides of a row.</summary>
    public const int Margin = Padding.Block;

    // Both balances are summed as the halves of one long, which holds those of this many pixels.
    private const int MostPixelsPerSum = 1 << 27;

    // Equal neighbours take turns between tables, rather than wait on one sum.
    private const int Tables = 4;
    private const int Pitch = Levels.Count + 8;

    /// <summary>Counts the pairs that are at least <paramref name="threshold"/> levels apart, and all pairs.</summary>
    public static (Histogram Edges, Histogram All) Of(Job job, Plane<byte> levels, int threshold)
    {
        Histogram edges = Histogram.Take(job.Scratch);
        Histogram all = Histogram.Take(job.Scratch);
        job.ForEachBand(new Pass(levels, (byte)threshold, edges, all));
        foreach (Histogram balances in (ReadOnlySpan<Histogram>)[edges, all])
        {
            long open = 0;
            for (int level = 0; level < Levels.Count; level++)
            {
                (balances[level], open) = (open, open + balances[level]);
            }
        }

        return (edges, all);
    }

    private readonly struct Pass(Plane<byte> levels, byte threshold, Histogram edges, Histogram all) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int width = levels.Width;
            Row<long> balances = band.Scratch.TakeRow<long>(width + Vector<byte>.Count);
            Row<long> sums = band.Scratch.TakeZeroed<long>(Tables * Pitch);
            foreach (int y in band)
            {
                Balance(y, balances);
                balances[0] = BalanceAt(0, y);
                balances[width - 1] = BalanceAt(width - 1, y);
                Add(levels[y], balances, width, sums);
                if ((y + 1) % (MostPixelsPerSum / width) == 0 || y + 1 == band.Bottom)
                {
                    MoveOut(sums);
                }
            }
        }

        [MethodImpl(HotLoop)]
        private static void Add(Row<byte> row, Row<long> balances, int width, Row<long> sums)
        {
            Row<long> a = sums;
            Row<long> b = a + Pitch;
            Row<long> c = b + Pitch;
            Row<long> d = c + Pitch;
            for (; width >= Tables; width -= Tables, row += Tables, balances += Tables)
            {
                a[row[0]] += balances[0];
                b[row[1]] += balances[1];
                c[row[2]] += balances[2];
                d[row[3]] += balances[3];
            }

            for (int x = 0; x < width; x++)
            {
                a[row[x]] += balances[x];
            }
        }

        /// <summary>Stores the balances of a vector of pixels as longs: edges in the high half, plus all in the low one.</summary>
        [MethodImpl(Inline)]
        private static void Store(Vector<short> ofEdges, Vector<short> ofAll, Row<long> to)
        {
            Store(Vector.WidenLower(ofEdges), Vector.WidenLower(ofAll), to);
            Store(Vector.WidenUpper(ofEdges), Vector.WidenUpper(ofAll), to + Vector<int>.Count);
        }

        [MethodImpl(Inline)]
        private static void Store(Vector<int> ofEdges, Vector<int> ofAll, Row<long> to)
        {
            to.As<Vector<long>>()[0] = (Vector.WidenLower(ofEdges) << 32) + Vector.WidenLower(ofAll);
            to.As<Vector<long>>()[1] = (Vector.WidenUpper(ofEdges) << 32) + Vector.WidenUpper(ofAll);
        }

        /// <summary>The first and last pixel come out wrong, since their margins are no neighbours.</summary>
        [MethodImpl(HotLoop)]
        private void Balance(int y, Row<long> balances)
        {
            Row<byte> row = levels[y];
            Row<byte> above = levels[y - 1];
            Row<byte> below = levels[y + 1];
            bool hasAbove = y > 0;
            bool hasBelow = y + 1 < levels.Height;
            int end = levels.Width;
            for (int x = 0; x < end; x += Vector<byte>.Count)
            {
                var tally = new Tally(row + x, new(threshold));
                tally.AddThree(row + x);
                tally.AddThree(hasAbove ? above + x : default);
                tally.AddThree(hasBelow ? below + x : default);
                Store(Vector.WidenLower(tally.Edges), Vector.WidenLower(tally.All), balances + x);
                Store(Vector.WidenUpper(tally.Edges), Vector.WidenUpper(tally.All), balances + x + Vector<short>.Count);
            }
        }

        private long BalanceAt(int x, int y)
        {
            long balance = 0;
            for (int row = Math.Max(y - 1, 0); row <= Math.Min(y + 1, levels.Height - 1); row++)
            {
                for (int column = Math.Max(x - 1, 0); column <= Math.Min(x + 1, levels.Width - 1); column++)
                {
                    int gap = levels[row][column] - levels[y][x];
                    balance += Math.Sign(gap) * (Math.Abs(gap) >= threshold ? (1L << 32) + 1 : 1);
                }
            }

            return balance;
        }

        private void MoveOut(Row<long> sums)
        {
            for (int i = 0; i < Tables * Levels.Count; i++)
            {
                (int table, int level) = Math.DivRem(i, Levels.Count);
                long both = sums[table * Pitch + level];
                all.AddShared(level, (int)both);
                edges.AddShared(level, (both - (int)both) >> 32);
            }

            sums.First(Tables * Pitch).Clear();
        }
    }

    /// <summary>Brighter less darker neighbours, for a vector of pixels. A comparison that holds gives −1.</summary>
    [method: MethodImpl(Inline)]
    private struct Tally(Row<byte> centres, Vector<byte> threshold)
    {
        public Vector<sbyte> Edges;
        public Vector<sbyte> All;

        private readonly Vector<byte> own = centres.As<Vector<byte>>()[0];

        /// <summary>Counts the pixels at a position and on both sides of it, unless that is null.</summary>
        [MethodImpl(Inline)]
        public void AddThree(Row<byte> middle)
        {
            if (!middle.IsNull)
            {
                Add(middle + -1);
                Add(middle);
                Add(middle + 1);
            }
        }

        [MethodImpl(Inline)]
        private void Add(Row<byte> neighbours)
        {
            Vector<byte> other = neighbours.As<Vector<byte>>()[0];
            Vector<byte> up = Vector.SubtractSaturate(other, own);
            Vector<byte> down = Vector.SubtractSaturate(own, other);
            Edges += Vector.AsVectorSByte(Vector.GreaterThanOrEqual(down, threshold) - Vector.GreaterThanOrEqual(up, threshold));
            All += Vector.AsVectorSByte(Vector.Equals(up, Vector<byte>.Zero) - Vector.Equals(down, Vector<byte>.Zero));
        }
    }
}
