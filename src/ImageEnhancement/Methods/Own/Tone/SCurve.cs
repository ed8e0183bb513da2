using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Contrast, as the <see cref="Shoulder"/> run outwards from middle grey. Hue stays, as in the <see cref="Exposure"/>.</summary>
internal readonly struct SCurve(float contrast, ToneRows rows) : IFormulaLoop
{
    private const float Middle = 1f / 2;

    public static bool IsShort => true;

    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, ILanes<T>
    {
        (ToneRows tones, T slope, T bend) = (rows, contrast, (contrast * contrast - 1) / (Middle * Middle));
        for (int x = 0; x < tones.Count; x += T.Count)
        {
            LumaChroma<T> pixel = tones.Load<T>(x);
            T high = pixel.High;
            T newHigh = Steepened(high, slope, bend);
            T chroma = newHigh - Steepened(high - pixel.Chroma, slope, bend);

            // A low contrast is steep near white, where it must not multiply colour.
            T bounded = contrast > 1 ? chroma : T.Min(chroma, pixel.Chroma * T.Max(newHigh / T.Max(high, Levels.Tiny), 1f));
            tones.Store(newHigh - pixel.Rise * chroma, bounded, x);
        }
    }

    [MethodImpl(Inline)]
    private static T Steepened<T>(T tone, T slope, T bend) where T : struct, ILanes<T>
    {
        T fromMiddle = tone - Middle;
        return T.MultiplyAdd(fromMiddle * slope, T.InverseSqrt(T.MultiplyAdd(fromMiddle * bend, fromMiddle, 1f)), Middle);
    }
}
