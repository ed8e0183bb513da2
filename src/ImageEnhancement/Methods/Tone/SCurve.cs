using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Contrast, as the <see cref="Shoulder"/> run outwards from middle grey. Hue stays, as in <see cref="ToneFormula"/>.</summary>
internal readonly struct SCurve(float contrast) : IPixelEquations
{
    public bool ChangesAnything => contrast != 1;

    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        T high = pixel.Value;
        T newHigh = Steepened(high);
        T slope = (newHigh - Steepened(pixel.Lowest)) / T.Max(high - pixel.Lowest, Levels.Tiny);
        T luma = pixel.Luma;

        // A low contrast is steep near white, where it must not multiply colour.
        T colourGain = T.Min(slope, T.Max(newHigh / T.Max(high, Levels.Tiny), float.MaxNative(contrast, 1)));
        return pixel.AboutLuma(luma, T.MultiplyAdd(luma - high, slope, newHigh), colourGain).AtLeastBlack();
    }

    [MethodImpl(Inline)]
    private T Steepened<T>(T tone) where T : struct, ILanes<T>
    {
        T fromMiddle = T.MultiplyAdd(tone, 2f, -1f);
        return (fromMiddle * contrast / Shoulder.Divisor<T>(fromMiddle, contrast, 0f) + 1f) * (1f / 2);
    }
}
