using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Converts between samples in 0..1 and 8-bit colours in the low three bytes of integers, with red lowest.</summary>
internal static class ByteChannels
{
    // A byte is converted where it lies, and scaled down after, which saves shifting it and loses nothing.
    private const float RedUnit = Levels.One;
    private const float GreenUnit = Levels.One / 0x100;
    private const float BlueUnit = Levels.One / 0x10000;

    // Not the product of the two below, which Mono would pass through memory.
    [MethodImpl(Inline)]
    public static Rgb<T> Split<T>(T pixels) where T : struct, ILanes<T> =>
        new(Masked(pixels, 0xFF) * RedUnit, Masked(pixels, 0xFF00) * GreenUnit, Masked(pixels, 0xFF0000) * BlueUnit);

    [MethodImpl(Inline)]
    public static Rgb<T> Unscaled<T>(T pixels) where T : struct, ILanes<T> =>
        new(Masked(pixels, 0xFF), Masked(pixels, 0xFF00), Masked(pixels, 0xFF0000));

    /// <summary>What scales each down.</summary>
    [MethodImpl(Inline)]
    public static Rgb<T> Units<T>() where T : struct, ILanes<T> => new(RedUnit, GreenUnit, BlueUnit);

    /// <summary>The top byte is arbitrary.</summary>
    [MethodImpl(Inline)]
    public static T Join<T>(Rgb<T> pixel, T white) where T : struct, ILanes<T> => Levels.NearestInLowByte(pixel.R, white)
        | (Levels.NearestInLowByte(pixel.G, white) << 8)
        | (Levels.NearestInLowByte(pixel.B, white) << 16);

    [MethodImpl(Inline)]
    private static T Masked<T>(T pixels, int mask) where T : struct, ILanes<T> => T.FromInteger(pixels & T.Integer(mask));
}
