using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

internal readonly struct PreparingLoop<TFormula>(TFormula formula, RowSegment segment) : IFormulaLoop
    where TFormula : struct, IStagedFormula
{
    public static bool IsShort => TFormula.IsShort;

    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, ILanes<T>
    {
        TFormula local = formula;
        (RgbRows from, _, int start, int end, bool isUncached) = segment;
        for (int x = start; x < end; x += T.Count)
        {
            if (isUncached)
            {
                from.PrefetchAhead(x, T.Count);
            }

            local.Prepare(x, Rgb<T>.Load(from, x));
        }
    }
}

internal readonly struct PixelLoop<TFormula>(TFormula formula, RowSegment segment) : IFormulaLoop
    where TFormula : struct, IPixelEquations
{
    public static bool IsShort => TFormula.IsShort;

    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, ILanes<T>
    {
        TFormula local = formula;
        (RgbRows from, RgbRows to, int start, int end, bool isUncached) = segment;
        for (int x = start; x < end; x += T.Count)
        {
            if (isUncached)
            {
                from.PrefetchAhead(x, T.Count);
                to.PrefetchAhead(x, T.Count);
            }

            local.At(x, Rgb<T>.Load(from, x)).AtMostWhite().Store(to, x);
        }
    }
}

/// <summary>The loop itself cuts off at white.</summary>
internal readonly struct Clamped : IPixelEquations
{
    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> => pixel.AtLeastBlack();
}

internal readonly struct Unchanged : IPixelEquations
{
    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> => pixel;
}

internal readonly struct Negative : IPixelEquations
{
    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> => pixel.MultiplyAdd(-1f, 1f).AtLeastBlack();
}
