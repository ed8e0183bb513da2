using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The one tone curve: a plain product in the dark, with a shoulder that ends at white, so nothing clips. It is
/// g t / √(1 + (g² − 1) t² + hold · t (1 − t)), which rises for any gain g and any hold from zero up.
/// </summary>
internal static class Shoulder
{
    /// <summary>What the product of tone and gain is divided by.</summary>
    [MethodImpl(Inline)]
    public static T Divisor<T>(T tone, T gain, T hold) where T : struct, ILanes<T> =>
        T.Sqrt(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(gain, gain, -1f) - hold, tone, hold), tone, 1f));

    [MethodImpl(Inline)]
    public static T Of<T>(T tone, float gain) where T : struct, ILanes<T> => tone * gain / Divisor<T>(tone, gain, 0f);

    /// <summary>The curve f at two tones: f(high) / high, and (f(high) − f(low)) / (high − low).</summary>
    [MethodImpl(Inline)]
    public static Chord<T> Between<T>(T low, T high, T gain, T hold) where T : struct, ILanes<T>
    {
        // The slope is expanded by f(high) + f(low), so that it holds for equal tones, and both share one division.
        T highDivisor = Divisor(high, gain, hold);
        T lowDivisor = Divisor(low, gain, hold);
        T crossed = T.MultiplyAdd(high, lowDivisor, T.MultiplyAdd(low, highDivisor, Levels.Tiny * Levels.Tiny));
        T common = gain / (highDivisor * lowDivisor * crossed);
        return new(common * lowDivisor * crossed, common * T.MultiplyAdd(high * low, hold, high + low));
    }

    public static float Apply(float tone, float gain, float hold = 0) => gain * tone / Divisor<OneLane>(tone, gain, hold)[0];

    /// <summary>The gain g that takes a tone to a target, under a hold of 2 (g − 1) times the softness.</summary>
    public static float GainFor(float tone, float target, float softness = 0)
    {
        tone = Math.Clamp(tone, Levels.Tiny, 1 - Levels.One);
        target = Math.Clamp(target, Levels.Tiny, 1 - Levels.One);

        // The root of a g² − 2 b g − c.
        float a = tone * tone * (1 / (target * target) - 1);
        float b = softness * tone * (1 - tone);
        float c = 1 - tone * tone - 2 * b;
        return (b + MathF.Sqrt(b * b + a * c)) / a;
    }

    /// <summary>The hold that takes a tone to a target under a gain. It is negative for a tone that stays below the target.</summary>
    public static float HoldFor(float tone, float gain, float target)
    {
        tone = Math.Clamp(tone, Levels.Tiny, 1 - Levels.One);
        float divisor = gain * tone / target;
        return (divisor * divisor - 1 - (gain * gain - 1) * tone * tone) / (tone * (1 - tone));
    }
}

[method: MethodImpl(Inline)]
internal readonly struct Chord<T>(T ratio, T slope)
{
    public readonly T Ratio = ratio;
    public readonly T Slope = slope;
}
