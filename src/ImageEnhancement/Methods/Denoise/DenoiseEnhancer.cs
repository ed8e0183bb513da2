namespace ImageEnhancement;

/// <summary>
/// Removes noise and keeps edges. It estimates the noise from the picture, so a clean one barely changes, and it treats
/// colour noise harder than luma noise. Put it before a method that brightens.
/// </summary>
public sealed class DenoiseEnhancer : Enhancer
{
    /// <summary>Multiplies the estimated noise, from 0 (no change) to 4. The default is 1.</summary>
    public double Strength { get; init => field = Setting.InRange(value, 0, 4); } = 1;

    internal override void Run(Job job)
    {
        var planes = new LumaChromaPyramids(job);
        NoiseLevels noise = NoiseLevels.Of(job, planes);
        if (Strength == 0)
        {
            job.RenderUnchanged();
            return;
        }

        job.Render(Denoiser.Of(job, planes, noise, (float)Strength));
    }
}
