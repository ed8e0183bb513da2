using ImageEnhancement.Buffers;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>A <see cref="BlockRow"/> of a <see cref="YuvMean"/>. Positions count blocks, but for luma.</summary>
internal readonly record struct MeanBlockRow(Row<ushort> Upper, Row<ushort> Lower, Row<float> Colours, Row<ushort> Variances)
{
    /// <summary>White in full-range P010, whose spare bits hold the fraction here.</summary>
    private const float White = 1023 * TwoDeepPlanes.Step;

    [MethodImpl(Inline)]
    public static T LumaAt<T>(Row<ushort> row, int x) where T : struct, ILanes<T> => T.Load(row, x) * (1 / White);

    [MethodImpl(Inline)]
    public static void StoreLuma<T>(T luma, Row<ushort> row, int x) where T : struct, ILanes<T>, IVector<T> =>
        T.Store(T.MultiplyAdd(luma, White, 0.5f), row, x);

    [MethodImpl(Inline)]
    public T VarianceAt<T>(int x) where T : struct, ILanes<T> => T.Load(Variances, x) * (1 / RunningMean.Unit);

    [MethodImpl(Inline)]
    public (T Blue, T Red) ColourAt<T>(int x, in YuvColours colours) where T : struct, ILanes<T>, IVector<T>
    {
        (T u, T v) = default(TwoDeepPlanes).Chroma<T>(new(default, Colours.As<byte>(), default), 2 * x);
        return (colours.BlueOf(u), colours.RedOf(v));
    }

    [MethodImpl(Inline)]
    public void Store<T>(T blue, T red, T variance, int x, in YuvColours colours) where T : struct, ILanes<T>, IVector<T>
    {
        const float Rounding = 0.5f / TwoDeepPlanes.Step;
        var row = new YuvRow(default, Colours.As<byte>(), default);
        default(TwoDeepPlanes).StoreChroma(colours.UOf(blue) + Rounding, colours.VOf(red) + Rounding, row, 2 * x);
        T.Store(variance * RunningMean.Unit, Variances, x);
    }

    [MethodImpl(Inline)]
    public void PrefetchAhead(int x, int step)
    {
        Upper.PrefetchAhead(2 * x, 2 * step);
        Lower.PrefetchAhead(2 * x, 2 * step);
        Colours.PrefetchAhead(x, step);
        Variances.PrefetchAhead(x, step);
    }
}
