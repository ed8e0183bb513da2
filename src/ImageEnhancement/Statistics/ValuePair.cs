using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>Two values in 0..1 as the 16-bit halves of one table entry, so that one lookup serves both.</summary>
internal static class ValuePair
{
    private const float Unit = ushort.MaxValue;

    [MethodImpl(Inline)]
    public static T Of<T>(T first, T second) where T : struct, ILanes<T> =>
        T.ToInteger(T.MultiplyAdd(first, Unit, 0.5f)) | (T.ToInteger(T.MultiplyAdd(second, Unit, 0.5f)) << 16);

    [MethodImpl(Inline)]
    public static T Between<T>(T pair, T shareOfSecond) where T : struct, ILanes<T> =>
        FastMath.Lerp(T.FromInteger(pair & T.Integer(0xFFFF)), T.FromInteger(pair >>> 16), shareOfSecond) * (1 / Unit);
}
