using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The exposure. With the <see cref="Shoulder"/> as f, a pixel's highest channel h becomes f(h), its lowest l becomes f(l), and
/// the third keeps its place between them. So hue stays, and saturation follows the exposure much as in a camera.
/// </summary>
/// <param name="settings">What to do.</param>
/// <param name="gains">Of each pixel: the exposure's, times the lift of its shadow.</param>
internal readonly struct ToneFormula(ToneSettings settings, Row<float> gains) : IPixelEquations
{
    // The curve drains bright colours, as a camera's does. That suits a sky but turns skin pale, so warm colours get this much back.
    private const float WarmColourKept = 0.6f;

    // Cameras and codecs overstate the colour of deep shadows. It fades to this share as their lift doubles the gain.
    private const float LeastShadowColour = 0.8f;

    private readonly RangeMapping range = new(settings.Range);
    private readonly bool hasRange = settings.Range != SampleRange.Whole;
    private readonly float plainGain = settings.Gain;
    private readonly float hold = settings.Hold;
    private readonly float saturation = settings.Saturation;
    private readonly float fadePerGain = settings.Saturation * (LeastShadowColour - 1) / settings.Gain;

    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> sample) where T : struct, ILanes<T>
    {
        Rgb<T> pixel = hasRange ? range.Apply(sample) : sample;
        T gain = T.Load(gains, x);
        T high = pixel.Value;
        T low = pixel.Lowest;
        Chord<T> curve = Shoulder.Between(low, high, gain, hold);

        T warmth = T.Max(pixel.R - pixel.B, 0f) / (high - low + Levels.Tiny);
        T warmSlope = T.MultiplyAdd(T.Max(curve.Ratio - curve.Slope, 0f), warmth * WarmColourKept, curve.Slope);
        T luma = pixel.Luma;
        T newLuma = T.MultiplyAdd(luma - high, warmSlope, high * curve.Ratio);
        T colourKept = T.Max(T.MultiplyAdd(gain - plainGain, fadePerGain, saturation), saturation * LeastShadowColour);

        // A curve that darkens is steep near white, where it would turn cream into yellow.
        T colourGain = T.Min(warmSlope, T.Max(curve.Ratio, 1f));
        return pixel.AboutLuma(luma, newLuma, colourGain * colourKept).AtLeastBlack();
    }
}
