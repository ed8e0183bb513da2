using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// Filters a row by shifting lanes in registers. A shifted load of 512 bits always straddles two cache lines, and costs twice
/// as much as that; at other widths a <see cref="WeightedSum"/> is the faster.
/// </summary>
/// <param name="row">With margins for the taps, and a vector more on the right.</param>
/// <param name="taps">The weights.</param>
/// <param name="result">A padded row.</param>
/// <param name="upcoming">A row to fetch into the cache meanwhile.</param>
/// <param name="width">At least <see cref="WeightedSum.UnpaddedWidth"/>.</param>
internal readonly struct ShiftedSum(Row<float> row, Taps taps, Row<float> result, Row<float> upcoming, int width) : IKernel
{
    public static bool Suits(int width) => Simd.Bits == 512 && width >= WeightedSum.UnpaddedWidth;

    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, ILanes<T>, IVector<T>
    {
        int step = 8 * T.Count;
        Row<float> weights = taps.Weights;
        for (int next = 0; next < width; next += step)
        {
            int x = Math.Min(next, width - step);
            T a = 0f;
            T b = 0f;
            T c = 0f;
            T d = 0f;
            T e = 0f;
            T f = 0f;
            T g = 0f;
            T h = 0f;
            for (int first = 0; first < taps.Count; first += T.Count)
            {
                Row<float> from = row + (x + first - taps.Radius);
                T s0 = T.Load(from, 0);
                T s1 = T.Load(from, T.Count);
                T s2 = T.Load(from, 2 * T.Count);
                T s3 = T.Load(from, 3 * T.Count);
                T s4 = T.Load(from, 4 * T.Count);
                T s5 = T.Load(from, 5 * T.Count);
                T s6 = T.Load(from, 6 * T.Count);
                T s7 = T.Load(from, 7 * T.Count);
                T s8 = T.Load(from, 8 * T.Count);
                T lanes = T.ToInteger(T.Indices);
                int end = Math.Min(first + T.Count, taps.Count);
                for (int tap = first; tap < end; tap++)
                {
                    T weight = weights[tap];
                    upcoming.Prefetch(x + tap % 8 * T.Count);
                    a = T.MultiplyAdd(T.Permute(s0, s1, lanes), weight, a);
                    b = T.MultiplyAdd(T.Permute(s1, s2, lanes), weight, b);
                    c = T.MultiplyAdd(T.Permute(s2, s3, lanes), weight, c);
                    d = T.MultiplyAdd(T.Permute(s3, s4, lanes), weight, d);
                    e = T.MultiplyAdd(T.Permute(s4, s5, lanes), weight, e);
                    f = T.MultiplyAdd(T.Permute(s5, s6, lanes), weight, f);
                    g = T.MultiplyAdd(T.Permute(s6, s7, lanes), weight, g);
                    h = T.MultiplyAdd(T.Permute(s7, s8, lanes), weight, h);
                    lanes = T.AddIntegers(lanes, T.Integer(1));
                }
            }

            WeightedSum.Store(result + x, a, b, c, d, e, f, g, h);
        }
    }
}
