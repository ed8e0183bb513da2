namespace ImageEnhancement;

/// <summary>
/// A read-only view of the separate planes of a YUV frame, in its format's order, as in FFmpeg's AVFrame. Each has its own stride
/// in bytes. Planes that the format lacks are left out.
/// </summary>
public readonly ref struct ReadOnlyYuvPlanes(
    ReadOnlySpan<byte> first, int firstStride,
    ReadOnlySpan<byte> second = default, int secondStride = 0,
    ReadOnlySpan<byte> third = default, int thirdStride = 0)
{
    internal ReadOnlySpan<byte> First { get; } = first;

    internal ReadOnlySpan<byte> Second { get; } = second;

    internal ReadOnlySpan<byte> Third { get; } = third;

    internal (int First, int Second, int Third) Strides { get; } = (firstStride, secondStride, thirdStride);

    internal static ReadOnlyYuvPlanes In(ReadOnlySpan<byte> buffer, YuvLayout layout, string bufferName)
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
