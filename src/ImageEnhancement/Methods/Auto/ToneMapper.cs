namespace ImageEnhancement;

/// <summary>Applies auto's gains to V.</summary>
internal struct ToneMapper(GainCurve curve, LocalBrightness surfaces, float desaturation) : IPixelFormula
{
    // A pixel takes its gain partly from its surface, so texture keeps the contrast that the curve would flatten.
    private const float SurfaceShare = 0.6f;

    // But never from far away in tone, which protects lights too small for the surface to know of.
    private const float FurthestSurface = 0.08f;

    public void Start(Arena scratch) => surfaces.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => surfaces.MoveTo(y);

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        T value = pixel.Value, brightness = T.Sqrt(value), reach = (1f - brightness) * FurthestSurface;
        T towardsSurface = T.Min(T.Max((surfaces.At(x, brightness) - brightness) * SurfaceShare, 0f - reach), reach);
        T gain = curve.At(T.Max(brightness + towardsSurface, 0f));

        // Cameras deepen the colour of shadows, and a plain gain would make that garish.
        T saturation = 1f - T.Max(gain - 1f, 0f) / (gain + 5f) * desaturation;
        return pixel.MultiplyAdd(gain * saturation, value * gain * (1f - saturation));
    }
}
