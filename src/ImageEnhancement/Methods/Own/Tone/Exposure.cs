using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// With the <see cref="Shoulder"/> as f, a pixel's highest channel h becomes f(h), its lowest l becomes f(l), and the third keeps
/// its place between them. So hue stays, and saturation follows the exposure much as in a camera.
/// </summary>
internal readonly struct Exposure(ToneSettings settings)
{
    // The curve drains bright colours, as a camera's does. That suits a sky but turns skin pale, so warm colours get this much back.
    private const float WarmColourKept = 0.6f;

    // Cameras and codecs overstate the colour of deep shadows. It fades to this share as their lift doubles the gain.
    private const float LeastShadowColour = 0.8f;

    private readonly bool lifts = settings.Shadows > 0;
    private readonly float plainGain = settings.Gain;
    private readonly float hold = settings.Hold;
    private readonly float saturation = settings.Saturation;
    private readonly float leastSaturation = settings.Saturation * LeastShadowColour;
    private readonly float fadePerGain = settings.Saturation * (LeastShadowColour - 1) / settings.Gain;

    /// <param name="rows">What to change.</param>
    /// <param name="gains">Of each pixel: the exposure's, times the lift of its shadow.</param>
    /// <param name="upcoming">This loop waits for no memory, so it fetches these meanwhile, unless they are null.</param>
    [MethodImpl(Inline)]
    public void Run(in ToneRows rows, Row<float> gains, RgbRows upcoming) => Simd.RunFormula(new Loop(this, rows, gains, upcoming));

    private readonly struct Loop(Exposure exposure, ToneRows rows, Row<float> gains, RgbRows upcoming) : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (T hold, T plainGain, T fadePerGain) = (exposure.hold, exposure.plainGain, exposure.fadePerGain);
            (T saturation, T leastSaturation) = (exposure.saturation, exposure.leastSaturation);
            (ToneRows tones, Row<float> ownGains, RgbRows next) = (rows, gains, upcoming);
            for (int x = 0; x < tones.Count; x += T.Count)
            {
                if (!next.R.IsNull)
                {
                    next.Prefetch(x, T.Count);
                }

                LumaChroma<T> pixel = tones.Load<T>(x);
                T gain = T.Load(ownGains, x);
                T high = pixel.High;
                T low = high - pixel.Chroma;
                T ratio = Shoulder.Ratio(high, gain, hold);
                T newHigh = high * ratio;
                T curved = newHigh - low * Shoulder.Ratio(low, gain, hold);
                T inProportion = pixel.Chroma * ratio;
                T chroma = T.MultiplyAdd(T.Max(inProportion - curved, 0f), pixel.Warmth * WarmColourKept, curved);
                T luma = newHigh - pixel.Rise * chroma;

                // A curve that darkens is steep near white, where it would turn cream into yellow.
                chroma = T.Min(chroma, T.Max(inProportion, pixel.Chroma));
                chroma *= exposure.lifts
                    ? T.Max(T.MultiplyAdd(T.Max(gain - plainGain, 0f), fadePerGain, saturation), leastSaturation)
                    : saturation;
                tones.Store(luma, chroma, x);
            }
        }
    }
}
