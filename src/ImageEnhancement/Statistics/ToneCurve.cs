namespace ImageEnhancement.Statistics;

/// <summary>
/// A value in 0..1 for each level, interpolated in between so that deep input does not band. Each entry holds
/// its own value and the next as 16-bit halves, so one lookup serves both.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct ToneCurve(Row<float> entries)
{
    private const float Unit = ushort.MaxValue;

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
        Simd.Fill(entries, Levels.Count, new Entries(values, values, 0));
        return new(entries);
    }

    [MethodImpl(Inline)]
    public T At<T>(T intensity) where T : struct, ILanes<T>
    {
        T position = intensity * Levels.Top, level = T.Floor(position);
        T entry = T.Lookup(entries, T.ToInteger(level));
        return FastMath.Lerp(T.FromInteger(entry & T.Integer(0xFFFF)), T.FromInteger(entry >>> 16), position - level) * (1 / Unit);
    }

    /// <summary>The entries of a curve that lies between two rows of values.</summary>
    internal readonly struct Entries(Row<float> from, Row<float> to, float share) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => Whole<T>(x) | (Whole<T>(x + 1) << 16);

        // The value past the top level is arbitrary, and gets no weight.
        [MethodImpl(Inline)]
        private T Whole<T>(int x) where T : struct, ILanes<T> =>
            T.ToInteger(T.MultiplyAdd(FastMath.Lerp(T.Load(from, x), T.Load(to, x), share), Unit, 0.5f));
    }
}
