using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Spans holes with straight lines in four directions. A line whose ends agree runs along a shadow's edge rather than across it, and
/// has most say, so the edge carries on under a figure.
/// </summary>
/// <param name="known">0 in the holes.</param>
/// <param name="guide">By which the ends are compared.</param>
internal readonly struct Bridges(Cells known, Cells guide)
{
    // A difference between the ends, as a share of their sum. The fallback counts as a line of this length whose ends differ so much.
    private const float SlightDifference = 0.03f;
    private const float SayOfFallback = 1 / (10 * 0.2f * 0.2f);

    /// <summary>The cells, with their holes spanned where a line can, and otherwise as in the fallback.</summary>
    [MethodImpl(HotLoop)]
    public Cells Across(Cells cells, Cells fallback)
    {
        Cells sums = cells.Blank();
        Cells says = cells.Blank();
        for (int i = 0; i < cells.Count; i++)
        {
            says.Start[i] = SayOfFallback;
            sums.Start[i] = SayOfFallback * fallback.Start[i];
        }

        for (int y = 0; y < cells.Height; y++)
        {
            for (int x = 0; x < cells.Width; x++)
            {
                for (int direction = 0; known[y][x] > 0 && direction < 4; direction++)
                {
                    // To the right, and the three ways down.
                    Span(x, y, direction == 0 ? (1, 0) : (direction - 2, 1), cells, sums, says);
                }
            }
        }

        for (int i = 0; i < cells.Count; i++)
        {
            sums.Start[i] = float.Lerp(sums.Start[i] / says.Start[i], cells.Start[i], known.Start[i]);
        }

        return sums;
    }

    [MethodImpl(Inline)]
    private bool Holds(int x, int y) => (uint)x < (uint)known.Width && y < known.Height;

    [MethodImpl(Inline)]
    private void Span(int x, int y, (int X, int Y) step, Cells cells, Cells sums, Cells says)
    {
        int length = 1;
        while (Holds(x + length * step.X, y + length * step.Y) && known[y + length * step.Y][x + length * step.X] == 0)
        {
            length++;
        }

        if (length == 1 || !Holds(x + length * step.X, y + length * step.Y))
        {
            return;
        }

        int stride = step.Y * known.Width + step.X;
        int first = y * known.Width + x;
        int last = first + length * stride;
        float difference = Math.Abs(guide.Start[first] - guide.Start[last]) / (guide.Start[first] + guide.Start[last] + Levels.One);
        float say = 1 / (length * MathF.Pow(difference + SlightDifference, 2));
        for (int i = 1; i < length; i++)
        {
            sums.Start[first + i * stride] += say * float.Lerp(cells.Start[first], cells.Start[last], (float)i / length);
            says.Start[first + i * stride] += say;
        }
    }
}
