using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// Smooth cells at the picture's size. Between rows it is linear, which takes half the loads of a <see cref="Surround"/>.
/// Copy it, then start the copy for a band.
/// </summary>
internal struct EnlargedCells(Cells cells, int width, int height)
{
    private readonly Resampler widen = new(cells.Width, width, cells.Scratch);
    private readonly Plane<float> source = cells.Plane;
    private Plane<float> widened;
    private Row<float> copy;
    private int next = int.MinValue;

    /// <summary>The cells themselves, as one row.</summary>
    public readonly BetweenRows AtCells => new(source[0], source[0], 0);

    public void Start(Arena scratch)
    {
        widened = scratch.TakeRing<float>(widen.To, source.Height, kept: 2);
        copy = scratch.TakeRow<float>(source.Width, Resampler.Margin);
    }

    [MethodImpl(HotLoop)]
    public BetweenRows MoveTo(int y)
    {
        double position = (y + 0.5) * source.Height / height - 0.5;
        int above = (int)Math.Floor(position);
        for (next = Math.Max(next, above); next <= above + 1; next++)
        {
            source.Mirrored(next).CopyTo(copy, source.Width);
            widen.Apply(copy, widened[next]);
        }

        return new(widened[above], widened[above + 1], (float)(position - above));
    }
}
