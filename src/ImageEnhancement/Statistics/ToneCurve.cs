using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>A value in 0..1 for each level, paired with the next and interpolated, so that deep input does not band.</summary>
[method: MethodImpl(Inline)]
internal readonly struct ToneCurve(Row<float> entries)
{
    /// <summary>Room for a curve's values, holding the curve that changes nothing.</summary>
    public static Row<float> TakeIdentity(Arena scratch)
    {
        Row<float> values = scratch.TakeRow<float>(Levels.Count);
        for (int level = 0; level < Levels.Count; level++)
        {
            values[level] = level / (float)Levels.Top;
        }

        return values;
    }

    public static ToneCurve From(Row<float> values, Arena scratch)
    {
        Row<float> entries = scratch.TakeRow<float>(Levels.Count);
        Simd.Fill(entries, Levels.Count, new Entries(values));
        return new(entries);
    }

    [MethodImpl(Inline)]
    public T At<T>(T intensity) where T : struct, ILanes<T>
    {
        T position = intensity * Levels.Top;
        T level = T.Floor(position);
        return ValuePair.Between(T.Lookup(entries, T.ToInteger(level)), position - level);
    }

    /// <summary>The value past the top level is arbitrary, and gets no weight.</summary>
    private readonly struct Entries(Row<float> values) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => ValuePair.Of(T.Load(values, x), T.Load(values, x + 1));
    }
}
