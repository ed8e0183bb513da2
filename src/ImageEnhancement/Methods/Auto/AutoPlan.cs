using System.Drawing;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Everything that auto measures and decides for one picture, stage by stage.</summary>
internal readonly struct AutoPlan
{
    // Rounding to 8 bits is noise too, which a large gain shows as bands. Compression leaves errors that are larger and wider.
    private const float RoundingNoise = 0.2f * Levels.One, RoundingFall = 0.5f;
    private const float CompressionLuma = 0.35f * Levels.One, CompressionChroma = 0.45f * Levels.One, CompressionFall = 0.7f;

    // The quietest blocks of a dark picture are those that the camera crushed to black, and they hide its noise.
    private static readonly DenoiseTuning InTheDark = DenoiseTuning.Fitted with { QuietShare = 0.18f };

    public AutoPlan(Job job, Rectangle? region, AutoTuning tuning, float strength)
    {
        Rectangle? metered = region is { } wanted && !job.IsRehearsal ? Within(job, wanted) : null;
        Flaws = new Flaws(job, InTheDark);
        Noise = Flaws.Noise.Luma;

        bool isDeep = SampleDepths.IsDeep(job);
        var scene = new SceneSample(job, Flaws.Scene);
        SampleRange range = SampleRange.Of(job, scene, Noise, isDeep);
        var tones = new SceneTones(job, scene, range);
        float amount = Math.Min(strength, 1) * Exposure.HasTonesAt(tones);
        range = SampleRange.Between(SampleRange.Whole, range, amount);
        if (metered is not null || amount < 1)
        {
            tones = new SceneTones(job, metered is { } area ? new SceneSample(job, area) : scene, range);
        }

        LightShare = scene.LightShare;
        Exposure = new Exposure(tones, isRegion: metered is not null, Math.Max(Noise, isDeep ? 0 : RoundingNoise), tuning, strength);
        Colours = new ColourLevels(range, Exposure.Balance);

        Span<float> eightBit = [isDeep ? 0 : 1];
        job.Settle(eightBit);
        Flaws.Noise.RaiseTo(eightBit[0] * RoundingNoise, eightBit[0] * RoundingNoise, RoundingFall);
        float compression = eightBit[0] * Flaws.Blockiness;
        Flaws.Noise.RaiseTo(compression * CompressionLuma, compression * CompressionChroma, CompressionFall);
    }

    public Flaws Flaws { get; }

    /// <summary>As measured, without the allowance for rounding and compression.</summary>
    public float Noise { get; }

    public float LightShare { get; }

    public ColourLevels Colours { get; }

    public Exposure Exposure { get; }

    private static Rectangle Within(Job job, Rectangle region) =>
        Rectangle.Intersect(region, new(0, 0, job.Width, job.Height)) is { Width: > 0, Height: > 0 } inside
            ? inside
            : throw new ArgumentException(FormattableString.Invariant(
                $"The region {region.X},{region.Y},{region.Width},{region.Height} lies outside the {job.Width} × {job.Height} picture."));
}
