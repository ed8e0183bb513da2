namespace ImageEnhancement;

/// <summary>
/// A writable view of the separate planes of a YUV frame, in its format's order, as in FFmpeg's AVFrame. Each has its own stride
/// in bytes. Planes that the format lacks are left out.
/// </summary>
public readonly ref struct YuvPlanes(
    Span<byte> first, int firstStride,
    Span<byte> second = default, int secondStride = 0,
    Span<byte> third = default, int thirdStride = 0)
{
    internal Span<byte> First { get; } = first;

    internal Span<byte> Second { get; } = second;

    internal Span<byte> Third { get; } = third;

    internal (int First, int Second, int Third) Strides { get; } = (firstStride, secondStride, thirdStride);

    /// <summary>Views the same memory as read-only.</summary>
    public static implicit operator ReadOnlyYuvPlanes(YuvPlanes planes) =>
        new(planes.First, planes.Strides.First, planes.Second, planes.Strides.Second, planes.Third, planes.Strides.Third);

    internal static YuvPlanes In(Span<byte> buffer, YuvLayout layout, string bufferName)
    {
        layout.CheckBuffer(buffer.Length, bufferName);
        return new(
            buffer[layout.PlaneIn(0)],
            layout.Stride(0),
            buffer[layout.PlaneIn(1)],
            layout.Stride(1),
            buffer[layout.PlaneIn(2)],
            layout.Stride(2));
    }
}
