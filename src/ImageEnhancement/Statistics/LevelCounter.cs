using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>
/// Counts levels for one band. Neighbours tend to be equal, so they take turns between tables rather than wait on one counter.
/// </summary>
internal readonly struct LevelCounter(Arena scratch)
{
    private const int Tables = 4;

    // Not a multiple of 4096 bytes apart, where processors mistake one counter for another.
    private const int Pitch = Levels.Count + 8;

    private readonly Row<uint> tables = scratch.TakeZeroed<uint>(Tables * Pitch);

    [MethodImpl(Inline)]
    public void Add(Row<byte> levels, int count) => Add(levels, count, new(levels.As<float>(), levels.As<float>(), levels.As<float>()));

    /// <summary>Counting leaves memory idle, so it fetches the <paramref name="upcoming"/> pixels meanwhile.</summary>
    [MethodImpl(HotLoop)]
    public void Add(Row<byte> levels, int count, RgbRows upcoming)
    {
        Row<uint> a = tables;
        Row<uint> b = a + Pitch;
        Row<uint> c = b + Pitch;
        Row<uint> d = c + Pitch;
        for (; count >= 16; count -= 16, levels += 16, upcoming += 16)
        {
            upcoming.R.Prefetch(0);
            upcoming.G.Prefetch(0);
            upcoming.B.Prefetch(0);
            AddFour(levels, 0, a, b, c, d);
            AddFour(levels, 4, a, b, c, d);
            AddFour(levels, 8, a, b, c, d);
            AddFour(levels, 12, a, b, c, d);
        }

        for (int x = 0; x < count; x++)
        {
            a[levels[x]]++;
        }
    }

    /// <summary>Adds the counts to a histogram, and starts again from zero.</summary>
    [MethodImpl(HotLoop)]
    public void MoveInto(Histogram histogram)
    {
        for (int level = 0; level < Levels.Count; level++)
        {
            long count = 0;
            for (int table = 0; table < Tables; table++)
            {
                count += tables[table * Pitch + level];
            }

            histogram.AddShared(level, count);
        }

        tables.First(Tables * Pitch).Clear();
    }

    [MethodImpl(Inline)]
    private static void AddFour(Row<byte> levels, int x, Row<uint> a, Row<uint> b, Row<uint> c, Row<uint> d)
    {
        a[levels[x]]++;
        b[levels[x + 1]]++;
        c[levels[x + 2]]++;
        d[levels[x + 3]]++;
    }
}
