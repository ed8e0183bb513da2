using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>Renders a row: the gain of each pixel, and then the <see cref="ToneLoops"/>.</summary>
/// <param name="job">Whose source has been validated.</param>
/// <param name="settings">What to do.</param>
/// <param name="whole">Its small copy, which only shadows need.</param>
internal struct ToneSteps(Job job, ToneSettings settings, in SmallCopy whole) : IRowSteps
{
    private readonly int width = job.Width;
    private ShadowLift shadows = settings.Shadows > 0 ? new(settings, whole, job.Source.Shape) : default;
    private Row<float> gains;

    public ToneLoops Loops { get; private set; }

    public readonly bool LiftsShadows => settings.Shadows > 0;

    public static void Render(Job job, ToneSettings settings, in SmallCopy whole)
    {
        if (settings.ChangesNothing)
        {
            job.RenderUnchanged();
        }
        else
        {
            job.RenderRows(new ToneSteps(job, settings, whole));
        }
    }

    public void Start(Arena scratch)
    {
        gains = scratch.TakeRow<float>(width);
        gains.First(Padding.ToBlocks(width)).Fill(settings.Gain);
        Loops = new(settings, gains);
        if (LiftsShadows)
        {
            shadows.Start(scratch);
        }
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        if (LiftsShadows)
        {
            shadows.MoveTo(y);
        }
    }

    [MethodImpl(Inline)]
    public readonly void Run(RgbRows source, RgbRows destination, int start, int end)
    {
        if (LiftsShadows)
        {
            FillGains(source, start, end);
        }

        Loops.Run(source, destination, start, end);
    }

    [MethodImpl(Inline)]
    public readonly void FillGains(RgbRows source, int start, int end) => shadows.Fill(gains, source, start, end);
}
