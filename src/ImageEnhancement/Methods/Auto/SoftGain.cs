using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// A gain that eases off towards white, much as a camera's curve does, so that nothing clips. It multiplies the odds v / (1 − v),
/// and so two of them in turn are one with the product.
/// </summary>
internal static class SoftGain
{
    /// <summary>What the plain product of tone and gain is divided by.</summary>
    [MethodImpl(Inline)]
    public static T Easing<T>(T tone, T gain) where T : struct, ILanes<T> => T.MultiplyAdd(gain - 1f, tone, 1f);

    [MethodImpl(Inline)]
    public static float Apply(float tone, float gain) => tone * gain / (1 + (gain - 1) * tone);

    [MethodImpl(Inline)]
    public static float LogOdds(float tone)
    {
        const float Margin = 1e-5f;
        tone = Math.Clamp(tone, Margin, 1 - Margin);
        return MathF.Log(tone / (1 - tone));
    }
}
