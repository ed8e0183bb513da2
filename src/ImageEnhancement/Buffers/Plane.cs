namespace ImageEnhancement.Buffers;

/// <summary>Rows of equal width. A ring keeps only the most recent few, under their full row numbers.</summary>
internal readonly struct Plane<TItem>(Row<TItem> first, int width, int height, int stride, int ringMask = -1)
    where TItem : unmanaged
{
    public int Width { [MethodImpl(Inline)] get => width; }

    public int Height { [MethodImpl(Inline)] get => height; }

    public int Stride { [MethodImpl(Inline)] get => stride; }

    public bool IsNull { [MethodImpl(Inline)] get => first.IsNull; }

    public Row<TItem> this[int y] { [MethodImpl(Inline)] get => first + (nint)(y & ringMask) * stride; }

    public bool IsFlat()
    {
        for (int y = 0; y < height; y++)
        {
            if (this[y].First(width).ContainsAnyExcept(first[0], comparer: null))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Row y of the plane continued by mirroring.</summary>
    [MethodImpl(Inline)]
    public Row<TItem> Mirrored(int y) => this[Mirror.Index(y, height)];
}
