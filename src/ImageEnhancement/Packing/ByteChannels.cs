using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Converts between samples in 0..1 and 8-bit colours in the low three bytes of integers, with red lowest.</summary>
internal static class ByteChannels
{
    // Where each byte lies. It is converted there, and scaled down after, which saves shifting it and loses nothing.
    public const int Low = 0xFF;
    public const int Middle = 0xFF00;
    public const int High = 0xFF0000;

    [MethodImpl(Inline)]
    public static Rgb<T> Split<T>(T pixels) where T : struct, ILanes<T> =>
        new(Sample(pixels, Low, 1f / Low), Sample(pixels, Middle, 1f / Middle), Sample(pixels, High, 1f / High));

    [MethodImpl(Inline)]
    public static T Sample<T>(T pixels, int mask, float perMask) where T : struct, ILanes<T> =>
        T.FromInteger(pixels & T.Integer(mask)) * perMask;

    /// <summary>The top byte is arbitrary.</summary>
    [MethodImpl(Inline)]
    public static T Join<T>(Rgb<T> pixel, T white) where T : struct, ILanes<T> => Levels.NearestInLowByte(pixel.R, white)
        | (Levels.NearestInLowByte(pixel.G, white) << 8)
        | (Levels.NearestInLowByte(pixel.B, white) << 16);
}
