namespace ImageEnhancement.Statistics;

/// <summary>The 256 grey levels in which the papers count, against our samples in 0..1.</summary>
internal static class Levels
{
    public const int Count = 256;
    public const int Top = 255;
    public const float One = 1f / Top;

    /// <summary>An intensity at or below this is black.</summary>
    public const float Tiny = 1e-6f;

    /// <summary>Stores the nearest level of samples in 0..1.</summary>
    [MethodImpl(Inline)]
    public static void Store<T>(T samples, Row<byte> row, int x) where T : struct, ILanes<T> =>
        T.Store(T.MultiplyAdd(samples, Top, 0.5f), row, x);
}
