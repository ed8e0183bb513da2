namespace ImageEnhancement;

/// <summary>
/// One call for any photo: sets the exposure from the picture's own statistics, lifts shadows, keeps highlights, brings
/// overexposure down, and denoises in step with the gain. A well-exposed picture passes almost unchanged.
/// </summary>
public sealed class AutoEnhancer : Enhancer
{
    // Noise of this deviation, once added by the gain, gets the denoiser's full result.
    private const float IntolerableNoise = 2 * Levels.One;

    // More would raise SSIM on paired photos a little, and turn grass to wax.
    private const float DenoiseStrength = 1.5f;

    /// <summary>From 0 (no change) to 2. The default is 1.</summary>
    public double Strength { get; init => field = Setting.InRange(value, 0, 2); } = 1;

    internal AutoTuning Tuning { get; init; } = AutoTuning.Fitted;

    internal override void Run(Job job)
    {
        var planes = new LumaChromaPyramids(job);
        NoiseLevels noise = NoiseLevels.Of(job, planes);
        var scene = new SceneStatistics(job, planes);

        Row<float> gains = job.Scratch.TakeRow<float>(Levels.Count);
        Exposure.Plan(scene, Tuning, Strength, gains.First(Levels.Count));
        job.Settle(gains.First(Levels.Count));
        if (!gains.First(Levels.Count).ContainsAnyExcept(1))
        {
            job.RenderUnchanged();
            return;
        }

        var curve = new GainCurve(job, gains);
        job.Render(
            new DenoiseByGain(Denoiser.Of(job, planes, noise, DenoiseStrength), curve, noise.Luma / IntolerableNoise),
            new ToneMapper(curve, LocalBrightness.Of(job, scene.Brightness), (float)Tuning.Desaturation));
    }

    private struct DenoiseByGain(Denoiser denoiser, GainCurve curve, float cleaningPerGain) : IPixelFormula
    {
        public void Start(Arena scratch) => denoiser.Start(scratch);

        [MethodImpl(Inline)]
        public void MoveTo(int y) => denoiser.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
        {
            T addedGain = curve.At(T.Sqrt(pixel.Value)) - 1f;
            return Rgb<T>.Lerp(pixel, denoiser.At(x, pixel), FastMath.Saturate(addedGain * cleaningPerGain));
        }
    }
}
