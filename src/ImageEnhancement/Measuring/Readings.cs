using ImageEnhancement.Vectors;

namespace ImageEnhancement.Measuring;

/// <summary>What a method reads from each pixel.</summary>
internal interface IReading
{
    /// <summary>One intensity, rather than a plane for each channel.</summary>
    static abstract bool IsOnePlane { get; }

    static abstract Rgb<T> Of<T>(Rgb<T> pixel) where T : struct, ILanes<T>;
}

internal readonly struct Luma : IReading
{
    public static bool IsOnePlane => true;

    [MethodImpl(Inline)]
    public static Rgb<T> Of<T>(Rgb<T> pixel) where T : struct, ILanes<T> => new(pixel.Luma, default, default);
}

internal readonly struct HsvValue : IReading
{
    public static bool IsOnePlane => true;

    [MethodImpl(Inline)]
    public static Rgb<T> Of<T>(Rgb<T> pixel) where T : struct, ILanes<T> => new(pixel.Value, default, default);
}

internal readonly struct EachChannel : IReading
{
    public static bool IsOnePlane => false;

    [MethodImpl(Inline)]
    public static Rgb<T> Of<T>(Rgb<T> pixel) where T : struct, ILanes<T> => pixel;
}
