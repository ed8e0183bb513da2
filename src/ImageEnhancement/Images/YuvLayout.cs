namespace ImageEnhancement;

/// <summary>What a YUV frame holds, and how its planes follow each other in one buffer. Colour planes round odd sizes up.</summary>
public readonly record struct YuvLayout
{
    private readonly int rowsOfPadding;

    /// <summary>Describes rows without padding, as in FFmpeg's raw video.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size or format is impossible.</exception>
    public YuvLayout(int width, int height, YuvFormat format)
    {
        ImageShape.Checked(width, height, 3);
        Width = width;
        Height = height;
        Format = Defined(format, nameof(format));
        Matrix = YuvMatrix.Bt709;
        StrideInBytes = RowBytes(plane: 0);
    }

    /// <summary>
    /// Describes a first plane whose rows start <paramref name="strideInBytes"/> apart. A plane of U and V has the same stride, and
    /// I420's two have half of it. For any other arrangement, pass <see cref="YuvPlanes"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The size or format is impossible, or the stride is shorter than a row.</exception>
    public YuvLayout(int width, int height, YuvFormat format, int strideInBytes)
        : this(width, height, format)
    {
        CheckStride(plane: 0, strideInBytes, nameof(strideInBytes));
        StrideInBytes = strideInBytes;
    }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height { get; }

    /// <summary>The planes and their samples.</summary>
    public YuvFormat Format { get; }

    /// <summary>Bytes from the start of one row of the first plane to the start of the next.</summary>
    public int StrideInBytes { get; }

    /// <summary>
    /// The rows that the first plane takes up in one buffer, before the colour begins. Media Foundation and V4L2 pad a height of
    /// 1080 to 1088. The default is <see cref="Height"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than the height.</exception>
    public int PaddedHeight
    {
        get => Height + rowsOfPadding;
        init => rowsOfPadding = value >= Height
            ? value - Height
            : throw new ArgumentOutOfRangeException(nameof(PaddedHeight), value, $"PaddedHeight must be at least the height, {Height}.");
    }

    /// <summary>The default is <see cref="YuvMatrix.Bt709"/>.</summary>
    public YuvMatrix Matrix { get; init => field = Defined(value, nameof(Matrix)); }

    /// <summary>The default is <see cref="YuvRange.Limited"/>.</summary>
    public YuvRange Range { get; init => field = Defined(value, nameof(Range)); }

    /// <summary>The shortest buffer that holds the frame. Its last row needs no padding.</summary>
    public long ByteCount => Start(PlaneCount - 1) + Length(PlaneCount - 1, Stride(PlaneCount - 1));

    internal int PlaneCount => Format switch { YuvFormat.I420 => 3, YuvFormat.Yuy2 or YuvFormat.Uyvy => 1, _ => 2 };

    internal int BytesPerSample => Format == YuvFormat.P010 ? 2 : 1;

    internal ImageShape Shape => new(Width, Height, 3);

    /// <summary>The bytes that the first so many pixels of a row take in a plane.</summary>
    internal int BytesOf(int plane, int pixels) => (PlaneCount, plane) switch
    {
        (1, _) => (pixels + 1) / 2 * 4,
        (_, 0) => pixels * BytesPerSample,
        (2, _) => (pixels + 1) / 2 * 2 * BytesPerSample,
        _ => (pixels + 1) / 2,
    };

    internal int RowBytes(int plane) => BytesOf(plane, Width);

    internal int Rows(int plane) => plane == 0 ? Height : (Height + 1) / 2;

    internal int Stride(int plane) =>
        Math.Max(plane > 0 && PlaneCount == 3 ? StrideInBytes - StrideInBytes / 2 : StrideInBytes, RowBytes(plane));

    internal long Start(int plane) => plane == 0 ? 0 : Start(plane - 1) + Stride(plane - 1) * PaddedRows(plane - 1);

    /// <summary>Where a plane lies in one buffer; empty for a plane that the format lacks.</summary>
    internal Range PlaneIn(int plane) => plane < PlaneCount ? (int)Start(plane)..(int)(Start(plane) + Length(plane, Stride(plane))) : ..0;

    /// <summary>This layout, unless the planes know their own format.</summary>
    internal YuvLayout For(YuvFormat? planes, string name) => planes is not { } format ? this
        : Format is YuvFormat.I420 or YuvFormat.Nv12 or YuvFormat.Nv21 ? new(Width, Height, format) { Matrix = Matrix, Range = Range }
        : throw new ArgumentException($"YUV_420_888 has 8-bit 4:2:0 samples, so its layout must be I420, not {Format}.", name);

    internal void CheckBuffer(int length, string bufferName)
    {
        RequireFrame(bufferName);
        if (length < ByteCount)
        {
            throw new ArgumentException(
                $"{Width} × {Height} {Format} with a stride of {StrideInBytes} needs {ByteCount} bytes, but the buffer has {length}.",
                bufferName);
        }
    }

    internal void CheckPlane(int plane, int length, int stride, string name)
    {
        RequireFrame(name);
        if (plane < PlaneCount != length > 0)
        {
            throw new ArgumentException(
                $"{Format} has {PlaneCount} plane(s), but plane {plane + 1} is {(length > 0 ? "given" : "empty")}.", name);
        }

        if (plane < PlaneCount)
        {
            CheckStride(plane, stride, name);
        }

        if (plane < PlaneCount && length < Length(plane, stride))
        {
            throw new ArgumentException(
                $"Plane {plane + 1} of {Width} × {Height} {Format} with a stride of {stride} "
                + $"needs {Length(plane, stride)} bytes, but has {length}.",
                name);
        }
    }

    private static TEnum Defined<TEnum>(TEnum value, string name) where TEnum : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"There is no such {typeof(TEnum).Name}.");

    private long PaddedRows(int plane) => plane == 0 ? PaddedHeight : (PaddedHeight + 1L) / 2;

    private long Length(int plane, int stride) => (long)stride * (Rows(plane) - 1) + RowBytes(plane);

    private void RequireFrame(string name)
    {
        if (Width == 0)
        {
            throw new ArgumentException("The layout is the default value, which describes no frame.", name);
        }
    }

    private void CheckStride(int plane, int stride, string name)
    {
        if (stride < RowBytes(plane))
        {
            throw new ArgumentOutOfRangeException(
                name, stride, $"A row of plane {plane + 1} takes {RowBytes(plane)} bytes. The stride is in bytes, and cannot be negative.");
        }
    }
}
