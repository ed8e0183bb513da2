using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Contrast, as the <see cref="Shoulder"/> run outwards from middle grey. Hue stays, as in the <see cref="Exposure"/>.</summary>
internal readonly struct SCurve(float contrast) : IShadeStep
{
    private const float Middle = 1f / 2;

    private readonly float bend = (contrast * contrast - 1) / (Middle * Middle);
    private readonly float mostColourGain = Math.Max(contrast, 1);

    public bool ChangesAnything => contrast != 1;

    [MethodImpl(Inline)]
    public ShadeChange<T> At<T>(int x, Shade<T> pixel) where T : struct, ILanes<T>
    {
        T newHigh = Steepened(pixel.High);
        T slope = (newHigh - Steepened(pixel.Low)) / T.Max(pixel.Spread, Levels.Tiny);

        // A low contrast is steep near white, where it must not multiply colour.
        T colourGain = T.Min(slope, T.Max(newHigh / T.Max(pixel.High, Levels.Tiny), mostColourGain));
        return new(T.MultiplyAdd(pixel.Luma - pixel.High, slope, newHigh), colourGain);
    }

    [MethodImpl(Inline)]
    private T Steepened<T>(T tone) where T : struct, ILanes<T>
    {
        T fromMiddle = tone - Middle;
        return fromMiddle * contrast / T.Sqrt(T.MultiplyAdd(fromMiddle * fromMiddle, bend, 1f)) + Middle;
    }
}
