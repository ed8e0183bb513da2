using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The loops over one row. Those that would change nothing are passed over.</summary>
internal struct ToneSteps<TBefore>(TBefore before, ToneFormula tones, SCurve contrast) : IRowSteps where TBefore : struct, IPixelFormula
{
    private TBefore before = before;
    private ToneFormula tones = tones;

    public void Start(Arena scratch)
    {
        before.Start(scratch);
        tones.Start(scratch);
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        before.MoveTo(y);
        tones.MoveTo(y);
    }

    [MethodImpl(Inline)]
    public readonly void Run(RgbRows source, RgbRows destination, int start, int end)
    {
        if (typeof(TBefore) != typeof(Unchanged))
        {
            Simd.RunFormula(new PixelLoop<TBefore>(before, source, destination, start, end));
            source = destination;
        }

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
