using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Denoising ahead of a gain, as far as that will expose the noise: fully in the shadows, and not at all in the light.</summary>
internal struct Restoration(Denoiser denoiser, float gain, float stretch, float noise) : IPixelFormula
{
    private const float HarmlessGain = 1.75f;

    // In levels of noise that the gain beyond that adds. One level more gets the denoiser's full result.
    private const float HarmlessNoise = 0.25f;

    // The larger the gain, the more noise costs beside the faint detail that goes with it.
    private const float MildStrength = 0.7f;
    private const float FullStrength = 1.2f;
    private static readonly Ramp NeedsFullStrength = new(From: 3, To: 12);

    private readonly float perGain = noise * Levels.Top;

    /// <summary>Null if no noise would show, which saves building the denoiser's planes.</summary>
    /// <param name="job">Whose source is cleaned.</param>
    /// <param name="flaws">What was found in it.</param>
    /// <param name="gain">Of the shadows, which eases off towards white.</param>
    /// <param name="stretch">A further gain of all tones.</param>
    public static Restoration? Before(Job job, in Flaws flaws, float gain, float stretch)
    {
        float noise = flaws.NoiseWithRounding;
        if (Amount<OneLane>(gain * stretch, noise * Levels.Top)[0] == 0)
        {
            job.SettleNothing();
            return null;
        }

        var planes = new LumaChromaPyramids(job);
        float strength = float.Lerp(MildStrength, FullStrength, NeedsFullStrength.At(gain * stretch));
        var thresholds = new NoiseThresholds(job, planes, flaws, strength, allowsForRounding: true);
        return new(Denoiser.Of(job, planes, flaws, thresholds, strength: 1), gain, stretch, noise);
    }

    public void Start(Arena scratch) => denoiser.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => denoiser.MoveTo(y);

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        T localGain = gain * stretch / T.MultiplyAdd(pixel.G, gain - 1, 1f);
        return denoiser.At(x, pixel, Amount(localGain, perGain));
    }

    [MethodImpl(Inline)]
    private static T Amount<T>(T gain, float perGain) where T : struct, ILanes<T> =>
        FastMath.Saturate(T.MultiplyAdd(gain - HarmlessGain, perGain, -HarmlessNoise));
}
