namespace ImageEnhancement.Execution;

/// <summary>A pinned or scratch picture, planar or packed. <see cref="PixelRows"/> reads and writes it.</summary>
internal readonly struct Frame
{
    private readonly RgbRows firstRows;
    private readonly Row<byte> firstBytes;
    private readonly Row<byte> firstAlphaBytes;

    public Frame(RgbRows planes, ImageShape shape, int stride) => (firstRows, Shape, Stride) = (planes, shape, stride);

    /// <param name="buffer">The packed pixels.</param>
    /// <param name="layout">How they lie.</param>
    /// <param name="alphaSource">Pixels of the same layout whose alpha is written with the colour; null for opaque.</param>
    public Frame(Row<byte> buffer, PixelLayout layout, Row<byte> alphaSource = default)
    {
        nint top = layout.StrideInBytes < 0 ? -(nint)layout.StrideInBytes * (layout.Height - 1) : 0;
        (Shape, Stride, Layout) = (layout.Shape, layout.StrideInBytes, layout);
        (firstBytes, firstAlphaBytes) = (buffer + top, alphaSource.IsNull ? default : alphaSource + top);
    }

    public ImageShape Shape { get; }

    /// <summary>In samples if planar, in bytes if packed.</summary>
    public int Stride { get; }

    public PixelLayout Layout { get; }

    public bool IsPacked { [MethodImpl(Inline)] get => !firstBytes.IsNull; }

    /// <summary>Gray8, whose bytes are their own levels.</summary>
    public bool IsLevels { [MethodImpl(Inline)] get => IsPacked && Layout.Format == PixelFormat.Gray8; }

    public bool IsEightBit => IsPacked && Layout.BytesPerSample == 1;

    public static Frame Take(Arena scratch, ImageShape shape)
    {
        int pixels = shape.Width * shape.Height;
        return new(RgbRows.Take(scratch, pixels, shape.Channels), shape, shape.Width);
    }

    [MethodImpl(Inline)]
    public RgbRows Rows(int y) => firstRows + (nint)y * Stride;

    [MethodImpl(Inline)]
    public Row<byte> Bytes(int y) => firstBytes + (nint)y * Stride;

    [MethodImpl(Inline)]
    public Row<byte> AlphaBytes(int y) => firstAlphaBytes.IsNull ? default : firstAlphaBytes + (nint)y * Stride;

    /// <summary>One plane of a planar frame, as a grey picture.</summary>
    public Frame Channel(int channel) => new(new RgbRows(firstRows[channel], firstRows[channel], firstRows[channel]), Shape with { Channels = 1 }, Stride);

    /// <summary>Views a planar frame.</summary>
    public ImageSpan AsSpan()
    {
        (int width, int height, int channels) = Shape;
        int length = (int)Shape.PlaneLength(Stride);
        return channels == 1
            ? new(firstRows.R.First(length), width, height, 1, Stride)
            : new(firstRows.R.First(length), firstRows.G.First(length), firstRows.B.First(length), width, height, Stride);
    }
}
