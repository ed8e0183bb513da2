using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>The 256 grey levels in which the papers count, against our samples in 0..1.</summary>
internal static class Levels
{
    public const int Count = 256;
    public const int Top = 255;
    public const float One = 1f / Top;

    /// <summary>An intensity at or below this is black.</summary>
    public const float Tiny = 1e-6f;

    // Adding this rounds the exact product. Adding a half would round twice, and lift 178.499997 to 179.
    private const float Rounder = 1 << 23;

    /// <summary>Integers whose low byte is a sample in 0..1 times <paramref name="white"/>, rounded. The next two bytes are zero.</summary>
    [MethodImpl(Inline)]
    public static T NearestInLowByte<T>(T samples, T white) where T : struct, ILanes<T> => T.MultiplyAdd(samples, white, Rounder);

    /// <summary>Stores the nearest level of samples in 0..1.</summary>
    [MethodImpl(Inline)]
    public static void Store<T>(T samples, Row<byte> row, int x) where T : struct, ILanes<T>, IVector<T> =>
        T.StoreLowBytes(NearestInLowByte(samples, Top), row, x);
}
