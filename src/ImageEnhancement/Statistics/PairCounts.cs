using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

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
            Row<ushort> keys = band.Scratch.TakeRow<ushort>(width + Padding.Block);
            foreach (int y in band)
            {
                Row<byte> row = levels[y];
                Row<byte> below = levels[y + 1];
                Count(row, row + 1, width - 1, keys, table);
                if (y + 1 < levels.Height)
                {
                    Count(row, below, width, keys, table);
                    if (diagonals)
                    {
                        Count(row, below + 1, width - 1, keys, table);
                        Count(row + 1, below, width - 1, keys, table);
                    }
                }
            }
        }

        [MethodImpl(HotLoop)]
        private void Count(Row<byte> first, Row<byte> second, int count, Row<ushort> keys, Row<uint> table)
        {
            foreach (ushort key in WordPicker.FarPairs(first, second, count, (byte)smallestGap, keys))
            {
                table[key]++;
            }
        }
    }
}
