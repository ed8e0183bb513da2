using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Takes a pixel's highest and lowest channel through the curves, and keeps the third at its place between them.
/// So hue stays, and saturation follows the exposure much as in a camera.
/// </summary>
internal struct ToneFormula(ToneSettings settings, ShadowLift shadows) : IStagedFormula
{
    // The curve drains bright colours, as a camera's does. That suits a sky but turns skin pale, so warm colours get this much back.
    private const float WarmColourKept = 0.6f;

    // Cameras and codecs overstate the colour of deep shadows. It fades to this share as their lift doubles the gain.
    private const float LeastShadowColour = 0.8f;

    private readonly RangeMapping range = new(settings.Range);
    private readonly bool hasRange = settings.Range != SampleRange.Whole;
    private readonly float gain = settings.Gain;
    private readonly float hold = settings.Hold;
    private readonly float saturation = settings.Saturation;
    private readonly float fadePerGain = settings.Saturation * (LeastShadowColour - 1) / settings.Gain;
    private Row<float> gains;

    /// <summary>Otherwise every pixel has the same gain, and nothing needs preparing.</summary>
    public bool Lifts { get; } = settings.Shadows > 0;

    public void Start(Arena scratch)
    {
        gains = scratch.TakeRow<float>(shadows.Width);
        gains.First(Padding.ToBlocks(shadows.Width)).Fill(gain);
        if (Lifts)
        {
            shadows.Start(scratch);
        }
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        if (Lifts)
        {
            shadows.MoveTo(y);
        }
    }

    [MethodImpl(Inline)]
    public readonly void Prepare<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> =>
        T.Store(shadows.GainAt(x, pixel) * gain, gains, x);

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        pixel = hasRange ? range.Apply(pixel) : pixel;
        T own = T.Load(gains, x);
        T high = pixel.Value;
        T low = pixel.Lowest;
        T highDivisor = Shoulder.Divisor<T>(high, own, hold);
        T lowDivisor = Shoulder.Divisor<T>(low, own, hold);

        // The curve's ratio at the highest channel, and its slope from the lowest to that, over one common divisor.
        T crossed = T.MultiplyAdd(high, lowDivisor, T.MultiplyAdd(low, highDivisor, Levels.Tiny * Levels.Tiny));
        T common = own / (highDivisor * lowDivisor * crossed);
        T ratio = common * lowDivisor * crossed;
        T slope = common * T.MultiplyAdd(high * low, hold, high + low);

        T warmth = T.Max(pixel.R - pixel.B, 0f) / (high - low + Levels.Tiny);
        T colourGain = T.MultiplyAdd(T.Max(ratio - slope, 0f), warmth * WarmColourKept, slope);
        T luma = pixel.Luma;
        T newLuma = T.MultiplyAdd(luma - high, colourGain, high * ratio);
        colourGain *= T.Max(T.MultiplyAdd(own - gain, fadePerGain, saturation), saturation * LeastShadowColour);
        return pixel.MultiplyAdd(colourGain, newLuma - luma * colourGain).AtLeastBlack();
    }
}
