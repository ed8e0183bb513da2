using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Converts between samples in 0..1 and 8-bit colours in the low three bytes of integers, with red lowest.</summary>
internal static class ByteChannels
{
    [MethodImpl(Inline)]
    public static Rgb<T> Split<T>(T pixels) where T : struct, ILanes<T> => Unscaled(pixels) * Units<T>();

    /// <summary>A byte is converted where it lies, and scaled down after, which saves shifting it and loses nothing.</summary>
    [MethodImpl(Inline)]
    public static Rgb<T> Unscaled<T>(T pixels) where T : struct, ILanes<T> => new(
        T.FromInteger(pixels & T.Integer(0xFF)), T.FromInteger(pixels & T.Integer(0xFF00)), T.FromInteger(pixels & T.Integer(0xFF0000)));

    /// <summary>What scales each down.</summary>
    [MethodImpl(Inline)]
    public static Rgb<T> Units<T>() where T : struct, ILanes<T> => new(Levels.One, Levels.One / 0x100, Levels.One / 0x10000);

    /// <summary>The top byte is arbitrary.</summary>
    [MethodImpl(Inline)]
    public static T Join<T>(Rgb<T> pixel, T white) where T : struct, ILanes<T> => Levels.NearestInLowByte(pixel.R, white)
        | (Levels.NearestInLowByte(pixel.G, white) << 8)
        | (Levels.NearestInLowByte(pixel.B, white) << 16);
}
