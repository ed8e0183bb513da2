using System.Numerics.Tensors;

namespace ImageEnhancement.Statistics;

/// <summary>How often each two levels are neighbours. Each pair of pixels counts once.</summary>
internal readonly struct PairCounts(Row<uint> table)
{
    private const int Size = Levels.Count * Levels.Count;

    /// <summary>The counts of pairs by their higher level, for one lower level.</summary>
    public Row<uint> this[int lower] { [MethodImpl(Inline)] get => table + lower * Levels.Count; }

    /// <summary>Counts the pairs that are at least <paramref name="smallestGap"/> levels apart.</summary>
    public static PairCounts Of(Job job, Plane<byte> levels, bool diagonals, int smallestGap)
    {
        Row<uint> tables = job.Scratch.TakeZeroed<uint>(job.Workers * Size);
        job.ForEachBand(new Pass(levels, diagonals, smallestGap, tables));
        for (int worker = 1; worker < job.Workers; worker++)
        {
            TensorPrimitives.Add(tables.First(Size), (tables + worker * Size).First(Size), tables.First(Size));
        }

        return new(tables);
    }

    private readonly struct Pass(Plane<byte> levels, bool diagonals, int smallestGap, Row<uint> tables) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int width = levels.Width;
            Row<uint> table = tables + band.Worker * Size;
            Row<float> keys = band.Scratch.TakeRow<float>(width);
            foreach (int y in band)
            {
                Row<byte> row = levels[y], below = levels[y + 1];
                Simd.Run(new Kernel(row, row + 1, width - 1, smallestGap, keys, table));
                if (y + 1 < levels.Height)
                {
                    Simd.Run(new Kernel(row, below, width, smallestGap, keys, table));
                    if (diagonals)
                    {
                        Simd.Run(new Kernel(row, below + 1, width - 1, smallestGap, keys, table));
                        Simd.Run(new Kernel(row + 1, below, width - 1, smallestGap, keys, table));
                    }
                }
            }
        }
    }

    // Vectors pick out the pairs that count, so the scalar loop sees only those and never branches on them.
    private readonly struct Kernel(Row<byte> first, Row<byte> second, int count, int smallestGap, Row<float> keys, Row<uint> table) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            (Row<byte> a, Row<byte> b, Row<float> list, Row<uint> counts, int end) = (first, second, keys, table, count);
            T gapToExceed = smallestGap - 0.5f;
            int x = 0, found = 0;
            for (; x + T.Count <= end; x += T.Count)
            {
                found = Append(T.Load(a, x), T.Load(b, x), gapToExceed, list, found);
            }

            found = Append(T.Load(a, x), T.Load(b, x), T.IfLess(T.Indices, end - x, gapToExceed, Levels.Count), list, found);
            for (int i = 0; i < found; i++)
            {
                counts[list.As<int>()[i]]++;
            }
        }

        [MethodImpl(Inline)]
        private static int Append<T>(T a, T b, T gapToExceed, Row<float> list, int length) where T : struct, ILanes<T>, IVector<T>
        {
            T lower = T.Min(a, b), higher = T.Max(a, b);
            return T.AppendIfLess(gapToExceed, higher - lower, T.ToInteger(T.MultiplyAdd(lower, Levels.Count, higher)), list, length);
        }
    }
}
