using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>Cells for each of red, green and blue.</summary>
internal readonly record struct ColourCells(Cells Red, Cells Green, Cells Blue)
{
    public RgbRows Start => new(Red.Start, Green.Start, Blue.Start);

    public Cells this[int channel] => channel == 0 ? Red : channel == 1 ? Green : Blue;

    /// <summary>Takes each channel through a step. The state spares the step a closure, which would be allocated.</summary>
    public ColourCells Each<TState>(TState state, Func<Cells, TState, Cells> step) =>
        new(step(Red, state), step(Green, state), step(Blue, state));
}

/// <summary><see cref="EnlargedCells"/> of three channels. Copy it, then start the copy for a band.</summary>
internal struct EnlargedColours(ColourCells cells, int width, int height)
{
    private EnlargedCells red = new(cells.Red, width, height);
    private EnlargedCells green = new(cells.Green, width, height);
    private EnlargedCells blue = new(cells.Blue, width, height);

    /// <summary>The row that it last moved to.</summary>
    public ColourRow Current { get; private set; }

    public void Start(Arena scratch)
    {
        red.Start(scratch);
        green.Start(scratch);
        blue.Start(scratch);
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y) => Current = new(red.MoveTo(y), green.MoveTo(y), blue.MoveTo(y));
}

internal readonly struct ColourRow(BetweenRows red, BetweenRows green, BetweenRows blue)
{
    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x) where T : struct, ILanes<T> => new(red.At<T>(x), green.At<T>(x), blue.At<T>(x));
}
