using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>A row, and what it counts for.</summary>
internal readonly record struct Term(Row<float> Row, float Weight);

/// <summary>
/// The one convolution loop: a weighted sum of rows. They are rows of a plane for a vertical filter,
/// and shifted views of one row for a horizontal one.
/// </summary>
internal readonly struct WeightedSum(Row<Term> terms, int count, Row<float> result, int width) : IKernel
{
    /// <summary>Rows at least this wide need no padding.</summary>
    public const int UnpaddedWidth = 128;

    /// <summary>How far down its plane the next sum will be. The rows that it adds are fetched during this one.</summary>
    public (int Rows, int Stride) Advance { get; init; }

    [MethodImpl(Inline)]
    public static void Store<T>(Row<float> sums, T a, T b, T c, T d, T e, T f, T g, T h) where T : struct, ILanes<T>
    {
        T.Store(a, sums, 0);
        T.Store(b, sums, T.Count);
        T.Store(c, sums, 2 * T.Count);
        T.Store(d, sums, 3 * T.Count);
        T.Store(e, sums, 4 * T.Count);
        T.Store(f, sums, 5 * T.Count);
        T.Store(g, sums, 6 * T.Count);
        T.Store(h, sums, 7 * T.Count);
    }

    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, ILanes<T>, IVector<T>
    {
        Row<Term> all = terms;
        int length = count;
        Row<float> target = result;
        int end = width;
        int step = 8 * T.Count;
        int last = end - step;
        int firstFetching = length - Advance.Rows;
        int ahead = Advance.Rows * Advance.Stride;

        // Eight sums at once hide the latency of each addition. The last step overlaps the one before, to stay that wide.
        for (int next = 0; next < end && last >= 0; next += step)
        {
            int x = Math.Min(next, last);
            T a = 0f;
            T b = 0f;
            T c = 0f;
            T d = 0f;
            T e = 0f;
            T f = 0f;
            T g = 0f;
            T h = 0f;
            for (int i = 0; i < length; i++)
            {
                Row<float> row = all[i].Row + x;
                T weight = all[i].Weight;
                for (int offset = 0; i >= firstFetching && offset < step; offset += Padding.FloatsPerCacheLine)
                {
                    row.Prefetch(ahead + offset);
                }

                a = T.MultiplyAdd(T.Load(row, 0), weight, a);
                b = T.MultiplyAdd(T.Load(row, T.Count), weight, b);
                c = T.MultiplyAdd(T.Load(row, 2 * T.Count), weight, c);
                d = T.MultiplyAdd(T.Load(row, 3 * T.Count), weight, d);
                e = T.MultiplyAdd(T.Load(row, 4 * T.Count), weight, e);
                f = T.MultiplyAdd(T.Load(row, 5 * T.Count), weight, f);
                g = T.MultiplyAdd(T.Load(row, 6 * T.Count), weight, g);
                h = T.MultiplyAdd(T.Load(row, 7 * T.Count), weight, h);
            }

            Store(target + x, a, b, c, d, e, f, g, h);
        }

        for (int x = 0; x < end && last < 0; x += T.Count)
        {
            T sum = 0f;
            for (int i = 0; i < length; i++)
            {
                sum = T.MultiplyAdd(T.Load(all[i].Row, x), all[i].Weight, sum);
            }

            T.Store(sum, target, x);
        }
    }
}
