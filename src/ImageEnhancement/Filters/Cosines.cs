using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// The cosine transform of eight samples, in place and in each lane. To save multiplications a wave comes out too large, by the
/// root of its <see cref="SquaredGain"/>. Divide it by that square on the way back.
/// </summary>
/// <remarks>The samples are eight variables and not one struct, which Mono would keep in memory.</remarks>
internal static class Cosines
{
    public const int Count = 8;

    // Cosines of sixteenths of a half turn: the sixth over the second, and the third, fifth and seventh over the first.
    private const float Sixth = 0.41421356f;
    private const float Third = 0.84775907f;
    private const float Fifth = 0.56645450f;
    private const float Seventh = 0.19891237f;

    public static float SquaredGain(int frequency) => (frequency % 4) switch
    {
        0 => Count,
        2 => 4 * (1 + Sixth * Sixth),
        _ => 2 * (1 + Third * Third + Fifth * Fifth + Seventh * Seventh),
    };

    /// <summary>From samples to waves, the slowest first.</summary>
    [MethodImpl(Inline)]
    public static void Forward<T>(ref T x0, ref T x1, ref T x2, ref T x3, ref T x4, ref T x5, ref T x6, ref T x7)
        where T : struct, ILanes<T>
    {
        // Even waves are symmetric, and see only the sums of mirrored samples. Odd ones see only the differences.
        T outer = x0 + x7;
        T second = x1 + x6;
        T third = x2 + x5;
        T inner = x3 + x4;
        Odd(x0 - x7, x1 - x6, x2 - x5, x3 - x4, out x1, out x3, out x5, out x7);
        SumAndDifference(outer + inner, second + third, out x0, out x4);
        Rotate(outer - inner, second - third, out x2, out x6);
    }

    /// <summary>The same steps in reverse, since each is its own transpose.</summary>
    [MethodImpl(Inline)]
    public static void Back<T>(ref T x0, ref T x1, ref T x2, ref T x3, ref T x4, ref T x5, ref T x6, ref T x7)
        where T : struct, ILanes<T>
    {
        SumAndDifference(x0, x4, out T ends, out T middles);
        Rotate(x2, x6, out T ofEnds, out T ofMiddles);
        Odd(x1, x3, x5, x7, out T outer, out T second, out T third, out T inner);
        SumAndDifference(ends + ofEnds, outer, out x0, out x7);
        SumAndDifference(middles + ofMiddles, second, out x1, out x6);
        SumAndDifference(middles - ofMiddles, third, out x2, out x5);
        SumAndDifference(ends - ofEnds, inner, out x3, out x4);
    }

    [MethodImpl(Inline)]
    private static void SumAndDifference<T>(T a, T b, out T sum, out T difference) where T : struct, ILanes<T>
    {
        sum = a + b;
        difference = a - b;
    }

    [MethodImpl(Inline)]
    private static void Rotate<T>(T a, T b, out T first, out T second) where T : struct, ILanes<T>
    {
        first = T.MultiplyAdd(b, Sixth, a);
        second = a * Sixth - b;
    }

    [MethodImpl(Inline)]
    private static void Odd<T>(T a, T b, T c, T d, out T first, out T second, out T third, out T fourth) where T : struct, ILanes<T>
    {
        first = T.MultiplyAdd(b, Third, T.MultiplyAdd(c, Fifth, T.MultiplyAdd(d, Seventh, a)));
        second = a * Third - T.MultiplyAdd(b, Seventh, T.MultiplyAdd(d, Fifth, c));
        third = T.MultiplyAdd(a, Fifth, T.MultiplyAdd(c, Seventh, d * Third - b));
        fourth = T.MultiplyAdd(a, Seventh, c * Third - T.MultiplyAdd(b, Fifth, d));
    }
}
