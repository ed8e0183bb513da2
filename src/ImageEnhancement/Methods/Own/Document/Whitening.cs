using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Renders a row of a page by the figures of its <see cref="Paper"/>.</summary>
internal readonly struct Whitening(ColourRow gains, float black, float inkDepth, float wiped, PerChannel white) : IPixelEquations
{
    // What little of the grain is not wiped must not be taken for a mark.
    private const float DeepestGrain = 0.03f;
    private const float Steepness = 1.8f;

    // Faint marks get back what was wiped. Towards the middle tones that fades, or figures would darken.
    private const float MiddleTone = 0.5f;
    private const float Fading = 2.5f;

    private readonly float atBlack = 1 - inkDepth;
    private readonly bool isTinted = white != PerChannel.One;

    public static bool IsShort => true;

    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        // Most of a page is bare.
        Rgb<T> lit = EvenlyLit(x, pixel);
        return T.AllLess(1f, lit.Lowest) ? white.AsLanes<T>() : Toned(lit);
    }

    /// <summary>With the darkest ink at 0.</summary>
    [MethodImpl(Inline)]
    public Rgb<T> EvenlyLit<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> =>
        pixel.MultiplyAdd(gains.At<T>(x), new Rgb<T>(-black, -black, -black));

    [MethodImpl(Inline)]
    public Rgb<T> Toned<T>(Rgb<T> lit) where T : struct, ILanes<T>
    {
        Rgb<T> even = lit.Saturate();
        T tone = even.Luma;
        T owed = T.Min(T.MultiplyAdd(tone, -Steepness, Steepness * (1 - DeepestGrain)), wiped);
        T givenBack = T.Max(owed * T.MultiplyAdd(tone, Fading, -Fading * MiddleTone), 0f);
        Rgb<T> toned = even * (T.MultiplyAdd(tone, inkDepth, atBlack) - givenBack);
        return isTinted ? toned * white.AsLanes<T>() : toned;
    }
}
