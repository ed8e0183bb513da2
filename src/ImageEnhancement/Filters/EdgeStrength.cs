using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>The largest difference between a pixel and its eight neighbours. Copy it, then start the copy for a band.</summary>
internal struct EdgeStrength(Plane<float> plane)
{
    private Row<float> lowest;
    private Row<float> highest;
    private Row<float> strengths;
    private Row<float> upcoming;

    public void Start(Arena scratch)
    {
        lowest = scratch.TakeRow<float>(plane.Width, 1);
        highest = scratch.TakeRow<float>(plane.Width, 1);
        strengths = scratch.TakeRow<float>(plane.Width);
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        Simd.Run(new ColumnExtremes(plane.Mirrored(y - 1), plane[y], plane.Mirrored(y + 1), plane.Width, lowest, highest));
        Mirror.Extend(lowest, plane.Width, 1);
        Mirror.Extend(highest, plane.Width, 1);
        Simd.Fill(strengths, plane.Width, new FurthestFromCentre(plane[y], lowest, highest));
        upcoming = plane[y + 2];
    }

    [MethodImpl(Inline)]
    public readonly T At<T>(int x) where T : struct, ILanes<T>
    {
        upcoming.PrefetchAhead(x, T.Count);
        return T.Load(strengths, x);
    }

    private readonly struct FurthestFromCentre(Row<float> centres, Row<float> lowest, Row<float> highest) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Max(
            T.Max(T.Max(T.Load(highest, x - 1), T.Load(highest, x)), T.Load(highest, x + 1)) - T.Load(centres, x),
            T.Load(centres, x) - T.Min(T.Min(T.Load(lowest, x - 1), T.Load(lowest, x)), T.Load(lowest, x + 1)));
    }

    private readonly struct ColumnExtremes(
        Row<float> above, Row<float> row, Row<float> below, int width, Row<float> lowest, Row<float> highest) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < width; x += T.Count)
            {
                T a = T.Load(above, x);
                T b = T.Load(row, x);
                T c = T.Load(below, x);
                T.Store(T.Min(T.Min(a, b), c), lowest, x);
                T.Store(T.Max(T.Max(a, b), c), highest, x);
            }
        }
    }
}
