using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>Renders a row: the gain of each pixel, and then the <see cref="ToneLoops"/>.</summary>
/// <param name="shape">Of what is rendered, which shows the whole picture.</param>
/// <param name="settings">What to do.</param>
/// <param name="whole">The picture's small copy, which only the gains that differ from place to place need.</param>
/// <param name="overshoot">In a video; the default for none.</param>
/// <param name="clamps">Whether the pixels may lie outside 0..1.</param>
internal struct ToneSteps(ImageShape shape, ToneSettings settings, in SmallCopy whole, Overshoot overshoot, bool clamps = false)
    : IRowSteps
{
    private readonly bool liftsShadows = settings.Shadows > 0;
    private ShadowLift shadows = settings.Shadows > 0 ? new(settings, whole, shape) : default;
    private readonly bool limitsGain = overshoot.Share > 0;
    private GainLimit limit = overshoot.Share > 0 ? new(settings, overshoot, whole, shape) : default;
    private Row<float> gains;
    private ToneLoops loops;

    /// <summary>For a source that has been validated.</summary>
    public static void Render(Job job, ToneSettings settings, in SmallCopy whole, Overshoot overshoot = default)
    {
        if (settings.ChangesNothing)
        {
            job.RenderUnchanged();
        }
        else
        {
            job.RenderRows(new ToneSteps(job.Source.Shape, settings, whole, overshoot));
        }
    }

    public void Start(Arena scratch)
    {
        gains = scratch.TakeRow<float>(shape.Width);
        gains.First(Padding.ToBlocks(shape.Width)).Fill(settings.Gain);
        loops = new(settings, gains, ToneRows.TakeTones(scratch), clamps);
        if (liftsShadows)
        {
            shadows.Start(scratch);
        }

        if (limitsGain)
        {
            limit.Start(scratch);
        }
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        if (liftsShadows)
        {
            shadows.MoveTo(y);
        }

        if (limitsGain)
        {
            limit.MoveTo(y);
        }
    }

    [MethodImpl(Inline)]
    public readonly void Run(in RowSegment segment)
    {
        if (liftsShadows)
        {
            shadows.Fill(gains, segment);
        }
        else if (limitsGain)
        {
            (gains + segment.Start).First(Padding.ToBlocks(segment.End - segment.Start)).Fill(settings.Gain);
        }

        if (limitsGain)
        {
            limit.Apply(gains, segment);
        }

        loops.Run(segment);
    }
}
