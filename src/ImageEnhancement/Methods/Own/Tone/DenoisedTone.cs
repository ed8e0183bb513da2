using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>Renders tone together with the denoising that its gain calls for. Both auto and the edit that replays it end here.</summary>
internal static class DenoisedTone
{
    // The tone at which the gain of shadows is judged.
    private const float ShadowTone = 1 / 8f;

    // A brighter scene was not exposed for long, and gets no gain that would show them.
    private const float BrightestWithHotPixels = 0.2f;

    /// <summary>Gives a step whose source has no hot pixels, which would count as lamps.</summary>
    public static Job Begin(Job job, bool removesHotPixels, out Flaws flaws)
    {
        job.Validate();
        flaws = new(job);
        return HotPixels.BeginWithout(job, flaws, looks: removesHotPixels && flaws.Tone < BrightestWithHotPixels);
    }

    /// <summary>For such a step. See <see cref="ToneSteps"/> for the last arguments.</summary>
    public static void Render(Job job, in Flaws flaws, float strength, ToneSettings settings, in SmallCopy whole, Overshoot overshoot)
    {
        float shadowGain = Math.Max(settings.Gain * settings.ShadowGainAt(ShadowTone), 1);
        var exposure = new NoiseExposure(flaws, shadowGain, settings.Range);
        Denoiser? denoiser = exposure.ShowsAnything ? new(job, flaws, strength, exposure) : null;
        if (BlockRows.Suit(job) && (denoiser.HasValue || !settings.ChangesNothing))
        {
            YuvCleaning? cleaning = denoiser.HasValue ? new(job, denoiser.Value) : null;
            job.RenderBlocks(new BlockToning(job, cleaning, new(job.Source.Shape.Halved, settings, whole, overshoot)));
        }
        else if (denoiser.HasValue)
        {
            denoiser.Value.Render(job, new ToneSteps(job.Source.Shape, settings, whole, overshoot, clamps: true));
        }
        else
        {
            ToneSteps.Render(job, settings, whole, overshoot);
        }
    }
}
