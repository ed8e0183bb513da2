using ImageEnhancement.Buffers;

namespace ImageEnhancement.Packing;

/// <summary>The parts of each plane that one row of pixels lies in.</summary>
internal readonly record struct YuvRow(Row<byte> First, Row<byte> Second, Row<byte> Third)
{
    public Row<byte> this[int plane] { [MethodImpl(Inline)] get => plane == 0 ? First : plane == 1 ? Second : Third; }
}

/// <summary>The pinned planes of a YUV frame.</summary>
internal readonly record struct YuvPicture(YuvRow Top, (int First, int Second, int Third) Strides, YuvLayout Layout)
{
    public YuvRow this[int y]
    {
        [MethodImpl(Inline)]
        get => new(
            Top.First + (nint)y * Strides.First, Top.Second + (nint)(y / 2) * Strides.Second, Top.Third + (nint)(y / 2) * Strides.Third);
    }

    public int Stride(int plane) => plane == 0 ? Strides.First : plane == 1 ? Strides.Second : Strides.Third;
}
