using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Finds the whole number of pixels by which the picture has moved, so that a pan or a shaking hand still averages.</summary>
internal readonly struct CameraMotion
{
    private const int MostLines = 16;
    private const int MostSteps = 16;

    // Noise alone makes one shift look a little better than another.
    private const float ClearlyBetter = 0.97f;

    private readonly Plane<ushort> past;
    private readonly Row<int> rows;
    private readonly Row<short> columns;

    /// <param name="past">The green or the luma of a <see cref="RunningMean"/>.</param>
    /// <param name="scratch">For the lines.</param>
    public CameraMotion(Plane<ushort> past, Arena scratch)
    {
        this.past = past;
        Lines = scratch.TakePlane<short>(past.Width, Math.Min(MostLines, past.Height));
        columns = scratch.TakeRow<short>(past.Width);
        rows = scratch.Take<int>(Lines.Height);
        for (int line = 0; line < Lines.Height; line++)
        {
            rows[line] = Parts.Middle(line, Lines.Height, past.Height);
        }
    }

    /// <summary>To be filled with the same of the new frame, in fixed point, at <see cref="RowOf"/> each.</summary>
    public Plane<short> Lines { get; }

    public int RowOf(int line) => rows[line];

    /// <summary>Where each pixel of the new frame lies in the past.</summary>
    public Point Shift()
    {
        // In a smaller picture the margins would outweigh what is compared.
        const int SmallestSide = 2 * Padding.Block;
        return Math.Min(past.Width, past.Height) < SmallestSide ? Point.Empty : Search();
    }

    /// <summary>Tries far shifts in eight directions, and then walks downhill from the best.</summary>
    private Point Search()
    {
        float still = Mismatch(Point.Empty);
        (Point Shift, float Mismatch) best = (Point.Empty, still);
        for (int reach = 2; reach < RunningMean.MostShift; reach *= 2)
        {
            best = BestAround(Point.Empty, reach, best);
        }

        for (int step = 0; step < MostSteps && BestAround(best.Shift, reach: 1, best) is var next && next != best; step++)
        {
            best = next;
        }

        return best.Mismatch < ClearlyBetter * still ? best.Shift : Point.Empty;
    }

    private (Point Shift, float Mismatch) BestAround(Point centre, int reach, (Point Shift, float Mismatch) best)
    {
        for (int i = 0; i < 9; i++)
        {
            var shift = new Point(centre.X + (i % 3 - 1) * reach, centre.Y + (i / 3 - 1) * reach);
            if (shift != centre && Math.Max(Math.Abs(shift.X), Math.Abs(shift.Y)) <= RunningMean.MostShift
                && Mismatch(shift) is var mismatch && mismatch < best.Mismatch)
            {
                best = (shift, mismatch);
            }
        }

        return best;
    }

    [MethodImpl(HotLoop)]
    private float Mismatch(Point shift)
    {
        int width = past.Width & -Padding.Block;
        columns.First(width).Clear();
        for (int line = 0; line < Lines.Height; line++)
        {
            Row<ushort> before = past[Math.Clamp(rows[line] + shift.Y, 0, past.Height - 1)] + shift.X;
            FixedPoint.Run(new Distances(Lines[line], before.As<short>(), columns, width));
        }

        return RowSum.Of(new RowBits(columns), width);
    }

    /// <summary>Adds to each column's sum. By size rather than square, so that one moving object weighs little.</summary>
    private readonly struct Distances(Row<short> now, Row<short> words, Row<short> sums, int width) : IFixedKernel
    {
        // A column then counts up to a mean distance of a quarter of the range.
        private const float Weight = 4f / MostLines;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            (Row<short> line, Row<short> before, Row<short> to, int end) = (now, words, sums, width);
            for (int x = 0; x < end; x += T.Count)
            {
                T distance = T.Abs(T.Load(line, x) - T.FromWords(T.Load(before, x)));
                T.Store(T.MultiplyAdd(distance, Weight, T.Load(to, x)), to, x);
            }
        }
    }
}
