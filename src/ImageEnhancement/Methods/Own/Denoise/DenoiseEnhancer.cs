using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>
/// Removes noise, hot pixels, a sensor's stripes and the blocks of compression, and keeps edges. It measures them in the picture, so a
/// clean one barely changes. It treats colour noise harder than luma noise. Put it before a method that brightens.
/// </summary>
public sealed class DenoiseEnhancer : Enhancer
{
    private static readonly Eased<float> Strengths = new();

    /// <summary>Multiplies the measured noise, from 0 (no change) to 4. The default is 1.</summary>
    public double Strength { get; init => field = Setting.InRange(value, 0, 4); } = 1;

    internal override void Run(Job job) => Run(job, Strengths.Ease(job, (float)Strength));

    internal static void Run(Job job, float strength)
    {
        if (strength == 0)
        {
            job.Copy();
            return;
        }

        job.Validate();
        var flaws = new Flaws(job);
        using Job step = HotPixels.BeginWithout(job, flaws, looks: true);
        var denoiser = new Denoiser(step, flaws, strength, new(flaws));
        if (BlockRows.Suit(step))
        {
            step.RenderBlocks(new YuvCleaning(step, denoiser));
        }
        else
        {
            denoiser.Render(step, new EachPixel<Clamped>(default));
        }
    }
}
