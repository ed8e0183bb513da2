namespace ImageEnhancement.Vectors;

/// <summary>Elementary functions as minimax polynomials, short enough to inline into a pixel loop.</summary>
internal static class FastMath
{
    public const float Ln2 = 0.693147181f;
    public const float Log2E = 1.44269504f;

    /// <summary>For positive x. Relative error below 6e-5, absolute below 3e-5, and exact at 1. Zero gives −127.</summary>
    [MethodImpl(Inline)]
    public static T Log2<T>(T x) where T : struct, ILanes<T>
    {
        const int BitsOfRootHalf = 0x3F3504F3;
        T exponent = T.SubtractIntegers(x, T.Integer(BitsOfRootHalf)) >> 23;
        T f = T.SubtractIntegers(x, exponent << 23) - 1f;
        T p = T.MultiplyAdd(f, 0.254754695f, -0.390896646f);
        p = T.MultiplyAdd(p, f, 0.48530698f);
        p = T.MultiplyAdd(p, f, -0.720554769f);
        p = T.MultiplyAdd(p, f, 1.44264624f);
        return T.MultiplyAdd(p, f, T.FromInteger(exponent));
    }

    /// <summary>
    /// For x below 127. Relative error below 4e-6, and exact at 0.
    /// It stops falling at 2⁻⁸⁰, so that products stay clear of slow denormals.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Exp2<T>(T x) where T : struct, ILanes<T>
    {
        // Adding 1.5 × 2²³ rounds x and leaves the integer in the low bits.
        const float Rounder = 12582912f;
        x = T.Max(x, -80f);
        T rounded = x + Rounder;
        T f = x - (rounded - Rounder);
        T p = T.MultiplyAdd(f, 0.00958285581f, 0.0559064677f);
        p = T.MultiplyAdd(p, f, 0.240240988f);
        p = T.MultiplyAdd(p, f, 0.693124189f);
        return T.AddIntegers(T.MultiplyAdd(p, f, 1f), rounded << 23);
    }

    /// <summary>For x ≥ 0 and a result below 2¹²⁷. Relative error below 4e-6 + 2.1e-5 |y|.</summary>
    [MethodImpl(Inline)]
    public static T Pow<T>(T x, T y) where T : struct, ILanes<T> => Exp2(y * Log2(x));

    /// <summary>sin(πx / 2) for x in 0..1. Relative error below 2e-6.</summary>
    [MethodImpl(Inline)]
    public static T SinQuarterTurn<T>(T x) where T : struct, ILanes<T>
    {
        T square = x * x;
        T p = T.MultiplyAdd(square, -0.00436245573f, 0.0794876376f);
        p = T.MultiplyAdd(p, square, -0.645920971f);
        return T.MultiplyAdd(p, square, 1.57079485f) * x;
    }

    /// <summary>For x ≥ 0. Absolute error below 3e-6.</summary>
    [MethodImpl(Inline)]
    public static T Tanh<T>(T x) where T : struct, ILanes<T>
    {
        T decay = Exp2(x * (-2 * Log2E));
        return (1f - decay) / (1f + decay);
    }

    /// <summary>Clamps to 0..1.</summary>
    [MethodImpl(Inline)]
    public static T Saturate<T>(T x) where T : struct, ILanes<T> => T.Min(T.Max(x, 0f), 1f);

    [MethodImpl(Inline)]
    public static T Lerp<T>(T from, T to, T share) where T : struct, ILanes<T> => T.MultiplyAdd(to - from, share, from);

    /// <summary>The sum of all lanes, for use outside pixel loops.</summary>
    [MethodImpl(Inline)]
    public static float Sum<T>(T lanes) where T : struct, ILanes<T>
    {
        for (int count = T.Count; count > 1; count /= 2)
        {
            lanes = T.AddPairs(lanes, lanes);
        }

        return lanes[0];
    }
}
