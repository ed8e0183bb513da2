using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>What the steps of tone need to know of a pixel.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Shade<T>(T luma, T high, T low, T warmth) where T : struct, ILanes<T>
{
    public readonly T Luma = luma;

    /// <summary>The highest channel.</summary>
    public readonly T High = high;
    public readonly T Low = low;

    /// <summary>How far red lies above blue, if it does.</summary>
    public readonly T Warmth = warmth;

    public T Spread { [MethodImpl(Inline)] get => High - Low; }

    [MethodImpl(Inline)]
    public static Shade<T> Of(Rgb<T> pixel) => new(pixel.Luma, pixel.Value, pixel.Lowest, T.Max(pixel.R - pixel.B, 0f));
}

/// <summary>Each step keeps hue, so all that it gives is a new luma, and a factor on each channel's distance from luma.</summary>
[method: MethodImpl(Inline)]
internal readonly struct ShadeChange<T>(T luma, T colourGain)
{
    public readonly T Luma = luma;
    public readonly T ColourGain = colourGain;
}

internal interface IShadeStep
{
    ShadeChange<T> At<T>(int x, Shade<T> pixel) where T : struct, ILanes<T>;
}
