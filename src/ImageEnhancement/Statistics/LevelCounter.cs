namespace ImageEnhancement.Statistics;

/// <summary>Counts levels for one band. Neighbours tend to be equal, so they take turns between tables rather than wait on one counter.</summary>
internal readonly struct LevelCounter(Arena scratch)
{
    private const int Tables = 4;

    // Not a multiple of 4096 bytes apart, where processors mistake one counter for another.
    private const int Pitch = Levels.Count + 8;

    private readonly Row<uint> tables = scratch.TakeZeroed<uint>(Tables * Pitch);

    [MethodImpl(HotLoop)]
    public void Add(Row<byte> levels, int count)
    {
        Row<uint> a = tables, b = a + Pitch, c = b + Pitch, d = c + Pitch;
        for (; count >= 8; count -= 8, levels += 8)
        {
            a[levels[0]]++;
            b[levels[1]]++;
            c[levels[2]]++;
            d[levels[3]]++;
            a[levels[4]]++;
            b[levels[5]]++;
            c[levels[6]]++;
            d[levels[7]]++;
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
}
