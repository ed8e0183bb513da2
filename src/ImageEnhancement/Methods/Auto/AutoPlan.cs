using System.Drawing;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>Everything that auto measures and decides for one picture, step by step.</summary>
internal readonly struct AutoPlan
{
    public AutoPlan(Job job, Rectangle? region, float strength)
    {
        Rectangle? subject = region.In(job);
        job.Validate();
        Whole = SmallCopy.OfWhole(job);
        Flaws = new Flaws(job);
        SmallCopy scene = Whole.Of(job, Flaws.Scene);

        var ranges = new RangeChoice(scene);
        (SampleRange narrow, float isNarrow) = Flaws.IsDeep ? ranges.Band(Flaws.Noise) : default;
        Band = SampleRange.Between(SampleRange.Whole, narrow, isNarrow);
        SampleRange range = SampleRange.Between(ranges.Usual(), narrow, isNarrow);
        Tones = new SceneTones(subject is { } area ? scene.Of(job, area) : scene, range);

        var wishes = new Wishes(Tones, Band, range);
        ToneSettings chosen = subject is null
            ? Tried(wishes, new Trial(scene, Tones.Bright, Band), scene)
            : SensorTint.WithLessCast(scene, wishes.ForRegion());
        ToneSettings settings = AtStrength(chosen, strength);
        job.Settle("tone", ref settings);
        Settings = settings;

        float wantedStops = ToneSettings.ExposureOf(wishes.WantedGain());
        HeldBack = subject is null && wantedStops > 0 ? Math.Clamp((wantedStops - chosen.Exposure) / Math.Max(wantedStops, 1), 0, 1) : 0;
    }

    public Flaws Flaws { get; }

    /// <summary>Borders and all, since they are rendered too.</summary>
    public SmallCopy Whole { get; }

    /// <summary>The part of the range that is the picture: all of it, unless deep data fills only a narrow band.</summary>
    public SampleRange Band { get; }

    public SceneTones Tones { get; }

    public ToneSettings Settings { get; }

    /// <summary>The share of the wanted exposure that the bounds refused.</summary>
    public float HeldBack { get; }

    private static ToneSettings Tried(in Wishes wishes, Trial trial, in SmallCopy scene)
    {
        trial.Wish(wishes.Exposure());
        trial.Wish(wishes.Recovery(trial.Look));
        trial.Wish(wishes.Lift(trial.Look));
        trial.IsFinishing = true;
        trial.Wish(wishes.Contrast(trial.Look));
        trial.Wish(wishes.Blacks(trial.Look, trial.Darkness()));
        trial.Wish(SensorTint.WithLessCast(scene, wishes.Colour(trial.Look)));
        return trial.Look;
    }

    private static ToneSettings AtStrength(ToneSettings full, float strength) => new(
        SampleRange.Between(SampleRange.Whole, full.Range, Math.Min(strength, 1)),
        Math.Clamp(strength * full.Exposure, -ToneEnhancer.MostStops, ToneEnhancer.MostStops),
        Math.Min(strength * full.Highlights, 1),
        Math.Min(strength * full.Shadows, 1),
        Math.Min(MathF.Pow(full.Contrast, strength), ToneEnhancer.MostContrast),
        MathF.Pow(full.Saturation, Math.Min(strength, 1)),
        Math.Min(strength * full.Blacks, ToneEnhancer.MostBlacks),
        full.BlacksReach,
        Math.Min(strength * full.Vibrance, 1),
        ToneSettings.GreyBetween(default, full.Grey, Math.Min(strength, 1)));
}
