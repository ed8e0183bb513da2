using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>A pixel as the steps of tone see it. They keep its hue, and so change only its luma and its chroma.</summary>
[method: MethodImpl(Inline)]
internal readonly struct LumaChroma<T>(T luma, T chroma, T rise, T warmth) where T : struct, ILanes<T>
{
    public readonly T Luma = luma;

    /// <summary>The highest channel less the lowest.</summary>
    public readonly T Chroma = chroma;

    /// <summary>How far the highest channel lies above luma, as a share of the chroma. This and the next are its hue.</summary>
    public readonly T Rise = rise;

    /// <summary>How far red lies above blue, if it does.</summary>
    public readonly T Warmth = warmth;

    public T High { [MethodImpl(Inline)] get => T.MultiplyAdd(Rise, Chroma, Luma); }

    /// <param name="pixel">In 0..1.</param>
    /// <param name="colour">Each channel's distance from luma, as a share of the chroma.</param>
    [MethodImpl(Inline)]
    public static LumaChroma<T> Of(in Rgb<T> pixel, out Rgb<T> colour)
    {
        T luma = pixel.Luma;
        T high = pixel.Value;
        T chroma = high - pixel.Lowest;
        T perChroma = 1f / (chroma + Levels.Tiny * Levels.Tiny);
        colour = (pixel - new Rgb<T>(luma, luma, luma)) * perChroma;
        return new(luma, chroma, (high - luma) * perChroma, T.Max(colour.R - colour.B, 0f));
    }
}
