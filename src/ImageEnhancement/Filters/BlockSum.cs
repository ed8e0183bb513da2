using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// Six rows of a convolution at once. A <see cref="WeightedSum"/> is bound by its loads; here each column of the kernel slides down
/// six rows held in registers, so that one load feeds six multiply-adds.
/// </summary>
/// <param name="sources">The <paramref name="height"/> + 5 rows that are read, each at the kernel's leftmost column.</param>
/// <param name="weights">Column after column.</param>
/// <param name="columns">Of the kernel.</param>
/// <param name="height">Of the kernel.</param>
/// <param name="results">Six padded rows.</param>
/// <param name="upcoming">The first of six rows to fetch into the cache meanwhile; null for none.</param>
/// <param name="width">Of the results.</param>
internal readonly struct BlockSum(
    Row<Row<float>> sources, Row<float> weights, int columns, int height, Row<Row<float>> results, Row<float> upcoming, int width)
    : IFormulaLoop
{
    public const int Rows = 6;

    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, ILanes<T>
    {
        Row<Row<float>> from = sources;
        Row<Row<float>> to = results;
        int taps = height;
        for (int x = 0; x < width; x += T.Count)
        {
            Fetch(x, T.Count);
            T sum0 = 0f;
            T sum1 = 0f;
            T sum2 = 0f;
            T sum3 = 0f;
            T sum4 = 0f;
            T sum5 = 0f;
            Row<float> column = weights;
            int end = x + columns;
            for (int at = x; at < end; at++, column += taps)
            {
                T row0 = T.Load(from[0], at);
                T row1 = T.Load(from[1], at);
                T row2 = T.Load(from[2], at);
                T row3 = T.Load(from[3], at);
                T row4 = T.Load(from[4], at);
                for (int tap = 0; tap < taps; tap++)
                {
                    T row5 = T.Load(from[tap + Rows - 1], at);
                    T weight = column[tap];
                    sum0 = T.MultiplyAdd(row0, weight, sum0);
                    sum1 = T.MultiplyAdd(row1, weight, sum1);
                    sum2 = T.MultiplyAdd(row2, weight, sum2);
                    sum3 = T.MultiplyAdd(row3, weight, sum3);
                    sum4 = T.MultiplyAdd(row4, weight, sum4);
                    sum5 = T.MultiplyAdd(row5, weight, sum5);
                    row0 = row1;
                    row1 = row2;
                    row2 = row3;
                    row3 = row4;
                    row4 = row5;
                }
            }

            T.Store(sum0, to[0], x);
            T.Store(sum1, to[1], x);
            T.Store(sum2, to[2], x);
            T.Store(sum3, to[3], x);
            T.Store(sum4, to[4], x);
            T.Store(sum5, to[5], x);
        }
    }

    [MethodImpl(Inline)]
    private void Fetch(int x, int step)
    {
        const int StoresAhead = 8 * Padding.FloatsPerCacheLine;
        for (int line = x; x % Padding.FloatsPerCacheLine == 0 && line < x + step; line += Padding.FloatsPerCacheLine)
        {
            // In the order of memory, which the processor's own prefetching then follows.
            Row<float> next = upcoming + Rows * line;
            for (int row = 0; row < Rows; row++)
            {
                results[row].Prefetch(line + StoresAhead);
                if (!upcoming.IsNull)
                {
                    next.Prefetch(row * Padding.FloatsPerCacheLine);
                }
            }
        }
    }
}
