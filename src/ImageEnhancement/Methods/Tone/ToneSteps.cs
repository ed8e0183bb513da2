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
    private readonly SCurve contrast = new(settings.Contrast);
    private ToneFormula tones = new(settings, new ShadowLift(job, settings, whole));

    public static void Render(Job job, ToneSettings settings, in SmallCopy whole)
    {
        if (settings == ToneSettings.Neutral)
        {
            job.RenderUnchanged();
        }
        else
        {
            job.RenderRows(new ToneSteps(job, settings, whole));
        }
    }

    public void Start(Arena scratch) => tones.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => tones.MoveTo(y);

    [MethodImpl(Inline)]
    public readonly void Run(RgbRows source, RgbRows destination, int start, int end)
    {
        if (tones.Lifts)
        {
            Simd.RunFormula(new PreparingLoop<ToneFormula>(tones, source, start, end));
        }

        Simd.RunFormula(new PixelLoop<ToneFormula>(tones, source, destination, start, end));
        if (contrast.ChangesAnything)
        {
            Simd.RunFormula(new PixelLoop<SCurve>(contrast, destination, destination, start, end));
        }
    }
}
