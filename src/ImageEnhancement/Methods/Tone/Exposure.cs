using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// With the <see cref="Shoulder"/> as f, a pixel's highest channel h becomes f(h), its lowest l becomes f(l), and the third keeps
/// its place between them. So hue stays, and saturation follows the exposure much as in a camera.
/// </summary>
/// <param name="settings">What to do.</param>
/// <param name="gains">Of each pixel: the exposure's, times the lift of its shadow.</param>
internal readonly struct Exposure(ToneSettings settings, Row<float> gains) : IShadeStep
{
    // The curve drains bright colours, as a camera's does. That suits a sky but turns skin pale, so warm colours get this much back.
    private const float WarmColourKept = 0.6f;

    // Cameras and codecs overstate the colour of deep shadows. It fades to this share as their lift doubles the gain.
    private const float LeastShadowColour = 0.8f;

    private readonly float plainGain = settings.Gain;
    private readonly float hold = settings.Hold;
    private readonly float saturation = settings.Saturation;
    private readonly float leastSaturation = settings.Saturation * LeastShadowColour;
    private readonly float fadePerGain = settings.Saturation * (LeastShadowColour - 1) / settings.Gain;

    [MethodImpl(Inline)]
    public ShadeChange<T> At<T>(int x, Shade<T> pixel) where T : struct, ILanes<T>
    {
        T gain = T.Load(gains, x);
        Chord<T> curve = Shoulder.Between(pixel.Low, pixel.High, gain, hold);
        T givenBack = pixel.Warmth * WarmColourKept / (pixel.Spread + Levels.Tiny);
        T warmSlope = T.MultiplyAdd(T.Max(curve.Ratio - curve.Slope, 0f), givenBack, curve.Slope);
        T colourKept = T.Max(T.MultiplyAdd(gain - plainGain, fadePerGain, saturation), leastSaturation);

        // A curve that darkens is steep near white, where it would turn cream into yellow.
        T colourGain = T.Min(warmSlope, T.Max(curve.Ratio, 1f));
        return new(T.MultiplyAdd(pixel.Luma - pixel.High, warmSlope, pixel.High * curve.Ratio), colourGain * colourKept);
    }
}
