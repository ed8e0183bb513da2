using System.Runtime.Intrinsics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

/// <summary>The loops that render one row.</summary>
internal interface IRowSteps : IRowFollower
{
    void Run(in RowSegment segment);
}

internal struct OneLoop<TFormula>(TFormula formula) : IRowSteps where TFormula : struct, IPixelFormula
{
    private TFormula formula = formula;

    public void Start(Arena scratch) => formula.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => formula.MoveTo(y);

    [MethodImpl(Inline)]
    public readonly void Run(in RowSegment segment) => Simd.RunFormula(new PixelLoop<TFormula>(formula, segment));
}

internal readonly struct EachPixel<TEquations>(TEquations equations) : IRowSteps where TEquations : struct, IPixelEquations
{
    public void Start(Arena scratch)
    {
    }

    public void MoveTo(int y)
    {
    }

    [MethodImpl(Inline)]
    public void Run(in RowSegment segment) => Simd.RunFormula(new PixelLoop<TEquations>(equations, segment));
}

/// <summary>Takes each row through one method's loops and then another's.</summary>
internal struct InTurn<TFirst, TSecond>(TFirst first, TSecond second) : IRowSteps
    where TFirst : struct, IRowSteps
    where TSecond : struct, IRowSteps
{
    private TFirst first = first;
    private TSecond second = second;

    public void Start(Arena scratch)
    {
        first.Start(scratch);
        second.Start(scratch);
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        first.MoveTo(y);
        second.MoveTo(y);
    }

    [MethodImpl(Inline)]
    public void Run(in RowSegment segment)
    {
        first.Run(segment);
        second.Run(segment.InPlace);
    }
}

internal struct InStages<TFormula>(TFormula formula) : IRowSteps where TFormula : struct, IStagedFormula
{
    private TFormula formula = formula;

    public void Start(Arena scratch) => formula.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => formula.MoveTo(y);

    [MethodImpl(Inline)]
    public readonly void Run(in RowSegment segment)
    {
        // AVX-512 has the registers for one long loop, and is fast enough to wait for memory in two short ones.
        if (Vector512.IsHardwareAccelerated)
        {
            Simd.RunFormula(new PixelLoop<AtOnce<TFormula>>(new(formula), segment));
            return;
        }

        Simd.RunFormula(new PreparingLoop<TFormula>(formula, segment));
        Simd.RunFormula(new PixelLoop<TFormula>(formula, segment));
    }
}

internal struct AtOnce<TFormula>(TFormula formula) : IPixelEquations where TFormula : struct, IStagedFormula
{
    private TFormula formula = formula;

    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        formula.Prepare(x, pixel);
        return formula.At(x, pixel);
    }
}
