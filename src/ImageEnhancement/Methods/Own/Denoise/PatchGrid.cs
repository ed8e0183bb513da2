using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Patches of 8 × 8 samples, each of which covers 2 × 2 cells of 4 × 4. A split row holds the first sample of every cell, then the
/// second, and so on. So each lane of a vector works on a patch of its own, without shuffles.
/// </summary>
internal static class PatchGrid
{
    public const int Step = Dct.Size / 2;

    /// <summary>How far before the picture the first patch starts. No patch then coincides with a block of a JPEG.</summary>
    public const int Lead = Step + 2;

    /// <summary>How far the cells reach past each end of a row.</summary>
    public const int Margin = Lead + Step;

    /// <summary>Enough for two patches on every sample.</summary>
    public static int CellsAlong(int length) => (length - 1 + Lead) / Step + 2;
}

/// <summary>Averages the cells of a <see cref="PatchGrid"/>. On the way it fills the margins of both planes.</summary>
internal readonly struct CellMeans(Plane<short> plane, Plane<short> cells, int y = 0) : IBandPass, IFixedKernel
{
    public void Run(Band band)
    {
        foreach (int row in band)
        {
            FixedPoint.Run(new CellMeans(plane, cells, row));
        }
    }

    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, IFixed<T>
    {
        (Row<short>, Row<short>, Row<short>, Row<short>) lines = (Line(0), Line(1), Line(2), Line(3));
        (Row<short> means, int count, Row<short> upcoming) = (cells[y], cells.Width, lines.Item4 + plane.Stride);
        for (int cell = 0; cell < count; cell += T.Count)
        {
            int x = PatchGrid.Step * cell;
            for (int line = 0; line < PatchGrid.Step; line++, upcoming += PatchGrid.Step * T.Count)
            {
                upcoming.PrefetchAhead(0, PatchGrid.Step * T.Count);
            }

            T left = Pairs(Column<T>(lines, x), Column<T>(lines, x + T.Count));
            T right = Pairs(Column<T>(lines, x + 2 * T.Count), Column<T>(lines, x + 3 * T.Count));
            T.Store(Pairs(left, right), means, cell);
        }

        Mirror.Extend(means, count, PatchGrid.Margin);
    }

    /// <summary>The means of neighbouring lanes.</summary>
    [MethodImpl(Inline)]
    private static T Pairs<T>(T a, T b) where T : struct, IFixed<T>
    {
        T.Unzip(a, b, out T evens, out T odds);
        return T.Average(evens, odds);
    }

    [MethodImpl(Inline)]
    private static T Column<T>(in (Row<short> A, Row<short> B, Row<short> C, Row<short> D) lines, int x) where T : struct, IFixed<T> =>
        T.Average(T.Average(T.Load(lines.A, x), T.Load(lines.B, x)), T.Average(T.Load(lines.C, x), T.Load(lines.D, x)));

    [MethodImpl(HotLoop)]
    private Row<short> Line(int line)
    {
        Row<short> row = plane.Mirrored(PatchGrid.Step * y + line - PatchGrid.Lead);
        Mirror.Extend(row, plane.Width, PatchGrid.Margin);
        return row + -PatchGrid.Lead;
    }
}
