using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>One row of a plane at twice its size. The plane's rows must have mirrored margins.</summary>
[method: MethodImpl(Inline)]
internal readonly struct DoubledRow(Plane<float> plane, int y)
{
    public readonly Row<float> Near = plane[y >> 1];
    public readonly Row<float> Far = plane.Mirrored((y >> 1) + 2 * (y & 1) - 1);
}

/// <summary>Enlarges by two as the samples are used, so that no row of the larger size is stored.</summary>
internal readonly struct Doubling<T> where T : struct, ILanes<T>, IVector<T>
{
    private const float ShareOfNeighbour = 0.25f;

    // Lanes of a vector that starts one sample early.
    private readonly T own;
    private readonly T neighbour;

    [MethodImpl(Inline)]
    public Doubling()
    {
        T half = T.Floor(T.Indices * 0.5f);
        own = T.ToInteger(half + 1f);
        neighbour = T.ToInteger(T.Indices * 2f - half * 3f);
    }

    /// <summary>Bilinear.</summary>
    [MethodImpl(Inline)]
    public T Smooth(DoubledRow row, int x)
    {
        if (T.Count == 1)
        {
            return FastMath.Lerp(Between(row, x >> 1), Between(row, (x >> 1) + 2 * (x & 1) - 1), ShareOfNeighbour);
        }

        T samples = Between(row, (x >> 1) - 1);
        return FastMath.Lerp(T.Permute(samples, own), T.Permute(samples, neighbour), ShareOfNeighbour);
    }

    /// <summary>Each sample twice.</summary>
    [MethodImpl(Inline)]
    public T Repeated(Row<float> row, int x) => T.Count == 1 ? T.Load(row, x >> 1) : T.Permute(T.Load(row, (x >> 1) - 1), own);

    [MethodImpl(Inline)]
    private static T Between(DoubledRow row, int x) => FastMath.Lerp(T.Load(row.Near, x), T.Load(row.Far, x), ShareOfNeighbour);
}

/// <summary>What each 2 × 2 block of a doubled plane averages, for one row. The plane's rows must have mirrored margins.</summary>
internal readonly struct BlockMeans(Plane<float> plane, int y)
{
    private readonly Row<float> above = plane.Mirrored(y - 1);
    private readonly Row<float> row = plane[y];
    private readonly Row<float> below = plane.Mirrored(y + 1);

    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T>
    {
        // Enlarging mixes an eighth of each neighbour into a block.
        below.PrefetchAhead(x, T.Count);
        T around = T.Load(above, x) + T.Load(below, x) + (T.Load(row, x - 1) + T.Load(row, x + 1));
        return T.MultiplyAdd(around, 1 / 8f, T.Load(row, x) * 0.5f);
    }
}
