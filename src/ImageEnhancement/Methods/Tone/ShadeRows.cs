using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>A row on its way through the steps of tone without any channels. Its colours are those that it started with.</summary>
internal readonly struct ShadeRows(Row<float> lumas, int width, Arena scratch)
{
    public Row<float> Lumas { get; } = lumas;

    /// <summary>What the steps so far have multiplied colour by.</summary>
    public Row<float> ColourGains { get; } = scratch.TakeRow<float>(width + 1);

    /// <summary>The highest channel less luma.</summary>
    public Row<float> Highs { get; } = scratch.TakeRow<float>(width);

    /// <summary>The lowest channel less luma.</summary>
    public Row<float> Lows { get; } = scratch.TakeRow<float>(width);

    public Row<float> Warmths { get; } = scratch.TakeRow<float>(width);

    [MethodImpl(Inline)]
    public void Apply<TStep>(TStep step, bool isFirst = false) where TStep : struct, IShadeStep =>
        Simd.RunFormula(new Loop<TStep>(step, this, isFirst, width));

    private readonly struct Loop<TStep>(TStep step, ShadeRows rows, bool isFirst, int width) : IFormulaLoop where TStep : struct, IShadeStep
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            TStep local = step;
            ShadeRows row = rows;
            int end = width;
            for (int x = 0; x < end; x += T.Count)
            {
                T luma = T.Load(row.Lumas, x);
                T gain = isFirst ? 1f : T.Load(row.ColourGains, x);
                T high = T.Min(T.MultiplyAdd(T.Load(row.Highs, x), gain, luma), 1f);
                T low = T.Max(T.MultiplyAdd(T.Load(row.Lows, x), gain, luma), 0f);
                ShadeChange<T> change = local.At<T>(x, new(luma, high, low, T.Min(T.Load(row.Warmths, x) * gain, high - low)));
                T.Store(FastMath.Saturate(change.Luma), row.Lumas, x);
                T.Store(change.ColourGain * gain, row.ColourGains, x);
            }
        }
    }
}
