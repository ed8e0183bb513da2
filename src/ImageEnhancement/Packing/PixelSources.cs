using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>A row that a loop loads pixels from.</summary>
internal interface IPixelSource
{
    bool IsBlueFirst { get; }

    /// <summary>The channels as they lie in memory, for a loop that folds their <see cref="Units"/> into its own weights.</summary>
    Rgb<T> Unscaled<T>(int x) where T : struct, ILanes<T>, IVector<T>;

    Rgb<T> Units<T>() where T : struct, ILanes<T>;
}

internal readonly struct FloatPixels(RgbRows row, bool clamps) : IPixelSource
{
    public bool IsBlueFirst => false;

    [MethodImpl(Inline)]
    public Rgb<T> Units<T>() where T : struct, ILanes<T> => new(1f, 1f, 1f);

    [MethodImpl(Inline)]
    public Rgb<T> Unscaled<T>(int x) where T : struct, ILanes<T>, IVector<T>
    {
        row.PrefetchAhead(x, T.Count);
        return clamps ? Rgb<T>.Load(row, x).Saturate() : Rgb<T>.Load(row, x);
    }
}

/// <summary>The whole blocks of a row of 8-bit colours, which need neither a buffer nor a check.</summary>
internal readonly struct BytePixels(Row<byte> row, in PixelLayout layout) : IPixelSource
{
    private readonly int bytesPerPixel = layout.BytesPerPixel;

    public bool IsBlueFirst { get; } = layout.IsBlueFirst;

    [MethodImpl(Inline)]
    public Rgb<T> Units<T>() where T : struct, ILanes<T> => ByteChannels.Units<T>();

    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x) where T : struct, ILanes<T>, IVector<T>
    {
        Rgb<T> pixel = ByteChannels.Split(Packed<T>(x));
        return IsBlueFirst ? new(pixel.B, pixel.G, pixel.R) : pixel;
    }

    [MethodImpl(Inline)]
    public Rgb<T> Unscaled<T>(int x) where T : struct, ILanes<T>, IVector<T> => ByteChannels.Unscaled(Packed<T>(x));

    [MethodImpl(Inline)]
    private T Packed<T>(int x) where T : struct, ILanes<T>, IVector<T>
    {
        Row<byte> first = row + bytesPerPixel * x;
        first.PrefetchAhead(0, T.Count);
        return bytesPerPixel == 3 ? T.LoadTriples(first, 0) : T.Load(first.As<float>(), 0);
    }
}
