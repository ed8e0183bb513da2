using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The loops over one row. Those that would change nothing are passed over.</summary>
/// <param name="job">Whose source has been validated.</param>
/// <param name="settings">What to do.</param>
/// <param name="whole">Its small copy, which only shadows need.</param>
internal struct ToneSteps(Job job, ToneSettings settings, in SmallCopy whole) : IRowSteps
{
    private readonly int width = job.Width;
    private ShadowLift shadows = settings.Shadows > 0 ? new(settings, whole, job.Source.Shape) : default;
    private Row<float> gains;
    private ToneLoops loops;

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
        loops = new(settings, gains);
        if (settings.Shadows > 0)
        {
            shadows.Start(scratch);
        }
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        if (settings.Shadows > 0)
        {
            shadows.MoveTo(y);
        }
    }

    [MethodImpl(Inline)]
    public readonly void Run(RgbRows source, RgbRows destination, int start, int end)
    {
        if (settings.Shadows > 0)
        {
            shadows.Fill(gains, source, start, end);
        }

        loops.Run(source, destination, start, end);
    }
}

/// <summary>What follows once each pixel has its gain.</summary>
internal readonly struct ToneLoops(ToneSettings settings, Row<float> gains)
{
    private readonly bool exposes = !(settings with { Contrast = 1, Blacks = 0, Vibrance = 0 }).ChangesNothing || settings.ChangesNothing;
    private readonly ToneFormula exposure = new(settings, gains);
    private readonly SCurve contrast = new(settings.Contrast);
    private readonly Finish finish = new(settings);

    [MethodImpl(Inline)]
    public void Run(RgbRows source, RgbRows destination, int start, int end)
    {
        source = Step(exposure, exposes, source, destination, start, end);
        source = Step(contrast, contrast.ChangesAnything, source, destination, start, end);
        Step(finish, finish.ChangesAnything, source, destination, start, end);
    }

    /// <summary>Returns where the pixels then lie.</summary>
    [MethodImpl(Inline)]
    private static RgbRows Step<TFormula>(in TFormula formula, bool isWanted, RgbRows source, RgbRows destination, int start, int end)
        where TFormula : struct, IPixelEquations
    {
        if (isWanted)
        {
            Simd.RunFormula(new PixelLoop<TFormula>(formula, source, destination, start, end));
        }

        return isWanted ? destination : source;
    }
}
