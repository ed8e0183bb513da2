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
        return pixel.MultiplyAdd(slope, newHigh - high * slope).AtLeastBlack();
    }

    [MethodImpl(Inline)]
    private T Steepened<T>(T tone) where T : struct, ILanes<T>
    {
        T fromMiddle = T.MultiplyAdd(tone, 2f, -1f);
        return (fromMiddle * contrast / Shoulder.Divisor<T>(fromMiddle, contrast, 0f) + 1f) * (1f / 2);
    }
}
