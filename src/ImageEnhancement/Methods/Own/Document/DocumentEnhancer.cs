using System.Drawing;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// For photos of pages, receipts and whiteboards: even, white paper under any lamp or shadow, and dark text. Ink, markers and
/// figures keep their colours, and a clean scan passes almost unchanged. A blackboard comes out bright on black. The table around
/// a page is left as it is. It does not binarise, crop or straighten.
/// </summary>
public sealed class DocumentEnhancer : Enhancer, IAnalyzer<DocumentAnalysis>, IMetered
{
    // By the share of cells whose grain can be wiped. Even dense text leaves more than that bare.
    private static readonly Ramp IsNoisy = new(From: 0.15f, To: 0.05f);

    private static readonly Eased<float> Noises = new();
    private static readonly Eased<float> Tints = new();

    /// <summary>How much of the paper's own colour to keep, from 0 (white paper) to 1. The default is 0.</summary>
    public double PaperTint { get; init => field = Setting.InRange(value, 0, 1); }

    /// <summary>
    /// How much darker than its paper a mark must be not to be wiped, from 0 to 0.5. The default, 0.03, keeps pencil.
    /// About 0.1 wipes what shows through from the other side.
    /// </summary>
    public double FaintestMark { get; init => field = Setting.InRange(value, 0, 0.5); } = 0.03;

    /// <summary>
    /// The pixels to judge paper and ink by, for a page that is not found by itself. The whole picture is still enhanced.
    /// A region that only partly lies in the picture is cut to it. The default, null, looks for the page.
    /// </summary>
    public Rectangle? Region { get; init => field = Metering.Checked(value); }

    internal override bool ExpectsSrgb => true;

    DocumentAnalysis IAnalyzer<DocumentAnalysis>.Analyze(Job job)
    {
        using Job step = BeginWithoutNoise(job, out Page? known);
        (_, PageArea area, bool isChalk) = Find(step, known);
        return AnalysisOf(step, area, isChalk);
    }

    internal override void Run(Job job)
    {
        using Job step = BeginWithoutNoise(job, out Page? known);
        (Page page, PageArea area, bool isChalk) = Find(step, known);
        job.Analyses?.Add(AnalysisOf(step, area, isChalk));
        var paper = new Paper(step, page, area, (float)FaintestMark);
        PerChannel white = PerChannel.Lerp(PerChannel.One, paper.Colour, Tints.Ease(step, (float)PaperTint));
        step.RenderRows(new PageRows(step, paper, white, area.Shares, isChalk));
    }

    /// <summary>Gives a step whose source has no more noise than whitening can wipe, and its page if that is known already.</summary>
    private static Job BeginWithoutNoise(Job job, out Page? page)
    {
        var noisy = new Page(PageSamples.Of(job, isNegative: false));
        Mask calm = Mask.Above(noisy.Samples.Darkest, noisy.Tones, 1 - Ink.DeepestGrain, -Levels.One);
        float strength = Noises.Ease(job, IsNoisy.At((float)calm.Count / noisy.Tones.Count));
        Frame source = job.Source;
        page = strength > 0 ? null : noisy;
        if (strength > 0)
        {
            var layout = new PixelLayout(job.Width, job.Height, job.Channels == 1 ? PixelFormat.Gray16 : PixelFormat.Rgb48);
            source = new(job.Scratch.Take<byte>(layout.ByteCount), layout);
            using Job denoising = job.BeginStep(job.Source, source);
            DenoiseEnhancer.Run(denoising, strength);
        }

        return job.BeginLastStep(source);
    }

    private static DocumentAnalysis AnalysisOf(Job job, in PageArea area, bool isChalk) =>
        new(area.Sheet.IsFound ? area.Sheet.CornersIn(new(0, 0, job.Width, job.Height)) : [], isChalk);

    /// <summary>A blackboard's page is its negative.</summary>
    private (Page Page, PageArea Area, bool IsChalk) Find(Job job, Page? known)
    {
        Page page = known ?? new(PageSamples.Of(job, isNegative: false));
        Rectangle? region = Region.In(job) is { } pixels ? PageArea.CellsOf(pixels, job, page.Tones) : null;
        bool isChalk = Chalk.IsIn(job, page, region);
        page = isChalk ? new(PageSamples.Of(job, isNegative: true)) : page;
        return (page, PageArea.Of(page, region), isChalk);
    }
}
