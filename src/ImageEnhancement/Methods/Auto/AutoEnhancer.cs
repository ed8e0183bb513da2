using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// One call for any photo: finds the scene within bars and overlays, takes away the black level, sets the exposure, lifts shadows,
/// brings overexposure down, and removes the noise and blocks that a gain would expose. A well-exposed picture passes almost unchanged.
/// </summary>
public sealed class AutoEnhancer : Enhancer
{
    // Noise of this deviation, once added by the gain, gets the denoiser's full result.
    private const float IntolerableNoise = 1 * Levels.One;

    // Denoising grows stronger with the gain, since noise then costs more than the faint detail that goes with it.
    // At a small gain it is strong only at night, and where the noise cannot be texture.
    private const float MildDenoising = 0.55f, StrongDenoising = 1.9f;
    private static readonly Ramp NeedsStrongDenoising = new(From: 8, To: 17);

    /// <summary>From 0 (no change) to 2. The default is 1.</summary>
    public double Strength { get; init => field = Setting.InRange(value, 0, 2); } = 1;

    /// <summary>
    /// The pixels to meter the exposure from, such as a face or a number plate. The whole picture is still enhanced.
    /// A region that only partly lies in the picture is cut to it. The default, null, meters the whole scene.
    /// </summary>
    public Rectangle? Region
    {
        get;
        init => field = value is not { } area || (area.Width > 0 && area.Height > 0 && area.Right > area.Left && area.Bottom > area.Top)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Region), "Region needs a width and a height of at least 1.");
    }

    internal AutoTuning Tuning { get; init; } = AutoTuning.Fitted;

    /// <summary>What this enhancer finds in a picture, and what it would do.</summary>
    /// <exception cref="ArgumentException">A sample is NaN or outside −1..2, or <see cref="Region"/> lies outside the picture.</exception>
    public AutoAnalysis Analyze(ReadOnlyImageSpan source, EnhanceOptions options = default) => Pinned.Read(source, options, Analyze);

    /// <summary>The same for a picture with a plane of alpha, whose transparent pixels have no say.</summary>
    /// <exception cref="ArgumentException">As above, or <paramref name="alpha"/> is not one plane of the picture's size.</exception>
    public AutoAnalysis Analyze(ReadOnlyImageSpan source, ReadOnlyImageSpan alpha, EnhanceOptions options) =>
        Pinned.Read(source, alpha, options, Analyze);

    /// <summary>The same for packed pixels. Transparent ones have no say.</summary>
    /// <exception cref="ArgumentException">The buffer is too short, or <see cref="Region"/> lies outside the picture.</exception>
    public AutoAnalysis Analyze(ReadOnlySpan<byte> source, PixelLayout layout, EnhanceOptions options = default) =>
        Pinned.Read(source, layout, options, Analyze);

    internal override void Run(Job job)
    {
        AutoPlan plan = Plan(job);
        Row<float> gains = job.Scratch.TakeRow<float>(Levels.Count);
        GainCurve.Plan(plan.Exposure, Tuning, gains.First(Levels.Count));

        float noisiness = Math.Max(plan.Flaws.Noise.Certainty, plan.Exposure.Night);
        var settled =
            new Settled(plan.Colours.Range.Black, 1 / plan.Colours.Range.Scale, plan.Colours.Balance, plan.Exposure.Finish, noisiness);
        job.Settle(gains.First(Levels.Count));
        job.Settle(ref settled);
        var colours = new ColourLevels(new(settled.Black, 1 / settled.Span), settled.Balance);
        if (colours == new ColourLevels(SampleRange.Whole, PerChannel.One) && !gains.First(Levels.Count).ContainsAnyExcept(1))
        {
            job.RenderUnchanged();
            return;
        }

        float shadowGain = Math.Max(gains[Levels.Count / 8], 1), totalGain = shadowGain * colours.Range.Scale;
        var tones = new ToneMapper(new GainCurve(job, gains), LocalBrightness.Of(job, plan.Flaws.Planes, colours.Range), settled.Finish);
        float denoising = float.Lerp(MildDenoising, StrongDenoising, Math.Max(NeedsStrongDenoising.At(totalGain), settled.Noisiness));
        Denoiser? denoiser = totalGain > 1 ? Denoiser.Of(job, plan.Flaws, denoising) : null;
        job.Render(new Restoration(denoiser, colours, shadowGain, plan.Flaws.Noise.Luma / IntolerableNoise), tones);
    }

    private AutoAnalysis Analyze(Job job) => new(Plan(job));

    private AutoPlan Plan(Job job) => new(job, Region, Tuning, (float)Strength);

    /// <summary>Both ends of the range ease alike, so the span stands in for the scale.</summary>
    private readonly record struct Settled(PerChannel Black, float Span, PerChannel Balance, Finish Finish, float Noisiness);
}
