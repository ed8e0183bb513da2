using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Reads 8-bit colours from the low three bytes of integers.</summary>
internal readonly struct ByteChannels<T> where T : struct, ILanes<T>
{
    private readonly T redMask;
    private readonly T blueMask;
    private readonly T redStep;
    private readonly T blueStep;

    // A byte is converted where it lies, and scaled down after, which saves shifting it and loses nothing.
    [MethodImpl(Inline)]
    public ByteChannels(bool isBlueFirst)
    {
        redMask = T.Integer(isBlueFirst ? 0xFF0000 : 0xFF);
        blueMask = T.Integer(isBlueFirst ? 0xFF : 0xFF0000);
        redStep = isBlueFirst ? Levels.One / 0x10000 : Levels.One;
        blueStep = isBlueFirst ? Levels.One : Levels.One / 0x10000;
    }

    /// <summary>The reverse, with red first, for samples in 0..1. The top byte is arbitrary.</summary>
    [MethodImpl(Inline)]
    public static T Join(Rgb<T> pixel, T white) => Levels.NearestInLowByte(pixel.R, white)
        | (Levels.NearestInLowByte(pixel.G, white) << 8)
        | (Levels.NearestInLowByte(pixel.B, white) << 16);

    /// <summary>Samples in 0..1.</summary>
    [MethodImpl(Inline)]
    public Rgb<T> Of(T pixels) => new(
        T.FromInteger(pixels & redMask) * redStep,
        T.FromInteger(pixels & T.Integer(0xFF00)) * (Levels.One / 0x100),
        T.FromInteger(pixels & blueMask) * blueStep);
}
