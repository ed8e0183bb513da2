using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>A row that a loop loads pixels from.</summary>
internal interface IPixelSource
{
    Rgb<T> At<T>(int x) where T : struct, ILanes<T>, IVector<T>;
}

internal readonly struct FloatPixels(RgbRows row, bool clamps) : IPixelSource
{
    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x) where T : struct, ILanes<T>, IVector<T>
    {
        row.PrefetchAhead(x, T.Count);
        return clamps ? Rgb<T>.Load(row, x).Saturate() : Rgb<T>.Load(row, x);
    }
}

/// <summary>The whole blocks of a row of 8-bit colours, which need neither a buffer nor a check.</summary>
internal readonly struct BytePixels(Row<byte> row, in PixelLayout layout) : IPixelSource
{
    private readonly int bytesPerPixel = layout.BytesPerPixel;
    private readonly int redMask = layout.IsBlueFirst ? ByteChannels.High : ByteChannels.Low;
    private readonly int blueMask = layout.IsBlueFirst ? ByteChannels.Low : ByteChannels.High;
    private readonly float perRed = layout.IsBlueFirst ? 1f / ByteChannels.High : 1f / ByteChannels.Low;
    private readonly float perBlue = layout.IsBlueFirst ? 1f / ByteChannels.Low : 1f / ByteChannels.High;

    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x) where T : struct, ILanes<T>, IVector<T>
    {
        Row<byte> first = row + bytesPerPixel * x;
        first.PrefetchAhead(0, T.Count);
        T pixels = bytesPerPixel == 3 ? T.LoadTriples(first, 0) : T.Load(first.As<float>(), 0);
        return new(
            ByteChannels.Sample(pixels, redMask, perRed),
            ByteChannels.Sample(pixels, ByteChannels.Middle, 1f / ByteChannels.Middle),
            ByteChannels.Sample(pixels, blueMask, perBlue));
    }
}
