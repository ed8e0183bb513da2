using System.Drawing;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>Everything that auto measures and decides for one picture, step by step.</summary>
internal readonly struct AutoPlan
{
    public AutoPlan(Job job, Rectangle? region, float strength)
    {
        Rectangle? subject = region is { } wanted && !job.IsRehearsal ? Within(job, wanted) : null;
        job.Validate();
        Flaws = new Flaws(job);
        Whole = SmallCopy.OfWhole(job);
        SmallCopy scene = Whole.Of(job, Flaws.Scene);

        var ranges = new RangeChoice(scene);
        SampleRange range = Flaws.IsDeep ? ranges.Stretched(Flaws.Noise) : ranges.Usual();
        SmallCopy metered = subject is { } area ? scene.Of(job, area) : scene;
        Tones = new SceneTones(metered, range);

        // A black level is taken away only as far as a gain follows, or it would crush the shadows.
        float followed = Math.Clamp(Choose(Tones, range, subject).Gain / range.Span - 1, 0, 1);
        if (followed < 1 && range != SampleRange.Whole)
        {
            range = SampleRange.Between(SampleRange.Whole, range, followed);
            Tones = new SceneTones(metered, range);
        }

        ToneSettings chosen = Choose(Tones, range, subject);
        Settings = AtStrength(chosen, strength);

        float wantedStops = ToneSettings.ExposureOf(ToneChoice.WantedGain(Tones));
        HeldBack = subject is null && wantedStops > 0 ? Math.Clamp((wantedStops - chosen.Exposure) / Math.Max(wantedStops, 1), 0, 1) : 0;
    }

    public Flaws Flaws { get; }

    /// <summary>Borders and all, since they are rendered too.</summary>
    public SmallCopy Whole { get; }

    public SceneTones Tones { get; }

    public ToneSettings Settings { get; }

    /// <summary>The share of the wanted exposure that the bounds refused.</summary>
    public float HeldBack { get; }

    private static ToneSettings Choose(in SceneTones tones, SampleRange range, Rectangle? subject) =>
        subject is null ? ToneChoice.ForScene(tones, range) : ToneChoice.ForRegion(tones, range);

    private static ToneSettings AtStrength(ToneSettings full, float strength) => new(
        SampleRange.Between(SampleRange.Whole, full.Range, Math.Min(strength, 1)),
        Math.Clamp(strength * full.Exposure, -ToneEnhancer.MostStops, ToneEnhancer.MostStops),
        Math.Min(strength * full.Highlights, 1),
        Math.Min(strength * full.Shadows, 1),
        Math.Min(MathF.Pow(full.Contrast, strength), ToneEnhancer.MostContrast),
        MathF.Pow(full.Saturation, Math.Min(strength, 1)));

    private static Rectangle Within(Job job, Rectangle region) =>
        Rectangle.Intersect(region, new(0, 0, job.Width, job.Height)) is { Width: > 0, Height: > 0 } inside
            ? inside
            : throw new ArgumentException(FormattableString.Invariant(
                $"The region {region.X},{region.Y},{region.Width},{region.Height} lies outside the {job.Width} × {job.Height} picture."));
}
