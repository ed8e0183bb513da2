using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>A count, or a sum of whole weights, for each level. Integers add up the same in any order of threads.</summary>
internal readonly struct Histogram(Row<long> counts)
{
    public bool IsNull => counts.IsNull;

    public long Total => TensorPrimitives.Sum<long>(counts.First(Levels.Count));

    public int Lowest => counts.First(Levels.Count).IndexOfAnyExcept(0);

    public int Highest => counts.First(Levels.Count).LastIndexOfAnyExcept(0);

    public bool IsFlat => Lowest == Highest;

    public ref long this[int level] { [MethodImpl(Inline)] get => ref counts[level]; }

    public static Histogram Take(Arena scratch) => new(scratch.TakeZeroed<long>(Levels.Count));

    /// <summary>Safe to call from several bands at once.</summary>
    [MethodImpl(Inline)]
    public void AddShared(int level, long count)
    {
        if (count != 0)
        {
            Interlocked.Add(ref counts[level], count);
        }
    }

    /// <summary>Writes the share of the total that lies at or below each level.</summary>
    [MethodImpl(HotLoop)]
    public void Accumulate(Span<float> shares)
    {
        double scale = 1.0 / Total;
        long seen = 0;
        for (int level = 0; level < Levels.Count; level++)
        {
            shares[level] = (float)((seen += counts[level]) * scale);
        }
    }
}
