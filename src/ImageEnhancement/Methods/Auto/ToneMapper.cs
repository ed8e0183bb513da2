using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>How auto's gains reach the pixels.</summary>
/// <param name="SurfaceShare">
/// How far a pixel takes its gain from its surface rather than from itself. Texture then keeps the contrast that the curve would flatten.
/// </param>
/// <param name="Texture">The contrast that texture in the dark gains beyond that, as it would have with more light.</param>
/// <param name="FaintSaturation">What multiplies the saturation of nearly grey colours.</param>
/// <param name="StrongSaturation">The same for strong colours.</param>
/// <param name="BlackSaturation">
/// What multiplies that of faint colours again at black, where a gain leaves only the sensor's blotches.
/// </param>
internal readonly record struct Finish(
    float SurfaceShare, float Texture, float FaintSaturation, float StrongSaturation, float BlackSaturation);

/// <summary>
/// Applies auto's gains to the highest and the lowest channel, and keeps the third at its place between them. So saturation
/// follows the exposure as in a camera, and hue stays.
/// </summary>
internal struct ToneMapper(GainCurve curve, LocalBrightness surfaces, Finish finish) : IPixelFormula
{
    // A surface far away in tone lies across an edge, and would leave a halo.
    private const float FurthestSurface = 0.14f;

    // Keep noise in near black from counting as texture, and the darkest texture from going black.
    private const float DarkestTexture = 0.1f, LeastTextureGain = 0.5f;

    // The gap between the highest and the lowest channel from which a colour is no longer faint.
    private const float StrongColour = 0.6f;

    // The new luma up to which a pixel counts as partly black.
    private const float NearBlack = 0.3f;

    public void Start(Arena scratch) => surfaces.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => surfaces.MoveTo(y);

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        T highest = pixel.Value, lowest = T.Min(T.Min(pixel.R, pixel.G), pixel.B), gain = GainAt(x, highest);
        T easedHighest = SoftGain.Easing(highest, gain), easedLowest = SoftGain.Easing(lowest, gain);
        T slope = gain / (easedHighest * easedLowest);

        T luma = pixel.Luma, newLuma = T.MultiplyAdd(highest, easedLowest, luma - highest) * slope;
        T strength = T.Min((highest - lowest) * slope * (1 / StrongColour), 1f);
        T faint =
            T.Min(T.MultiplyAdd(newLuma, (1 - finish.BlackSaturation) / NearBlack, finish.BlackSaturation), 1f) * finish.FaintSaturation;
        T chromaGain = slope * FastMath.Lerp<T>(faint, finish.StrongSaturation, strength);
        return pixel.MultiplyAdd(chromaGain, newLuma - luma * chromaGain).AtLeastBlack();
    }

    [MethodImpl(Inline)]
    private readonly T GainAt<T>(int x, T value) where T : struct, ILanes<T>
    {
        T brightness = T.Sqrt(value), reach = T.MultiplyAdd(brightness, -FurthestSurface, FurthestSurface);
        T towardsSurface = T.Min(T.Max(surfaces.Above(x, brightness) * finish.SurfaceShare, 0f - reach), reach);
        T surface = T.Max(brightness + towardsSurface, 0f), sinking = towardsSurface / (surface + DarkestTexture);
        return curve.At(surface) * T.Max(T.MultiplyAdd(sinking, -finish.Texture, 1f), LeastTextureGain);
    }
}
