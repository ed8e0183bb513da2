using System.Runtime.InteropServices;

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

    /// <summary>Set where the planes tell their format better than the layout does.</summary>
    internal YuvFormat? Format { get; private init; }

    /// <summary>Views the same memory as read-only.</summary>
    public static implicit operator ReadOnlyYuvPlanes(YuvPlanes planes) =>
        new(planes.First, planes.Strides.First, planes.Second, planes.Strides.Second, planes.Third, planes.Strides.Third)
        {
            Format = planes.Format,
        };

    /// <summary>
    /// Views the three buffers of Android's YUV_420_888 where they lie. Pass it with an <see cref="YuvFormat.I420"/> layout.
    /// With a pixel stride of 2, U and V must be the overlapping buffers that Android gives, which may each end one byte short.
    /// </summary>
    /// <exception cref="ArgumentException">The pixel stride is neither 1 nor 2, or it is 2 and the buffers do not interleave.</exception>
    public static YuvPlanes FromYuv420888(Span<byte> y, int yRowStride, Span<byte> u, Span<byte> v, int uvRowStride, int uvPixelStride)
    {
        ReadOnlyYuvPlanes planes = ReadOnlyYuvPlanes.FromYuv420888(y, yRowStride, u, v, uvRowStride, uvPixelStride);
        Span<byte> second = MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(planes.Second), planes.Second.Length);
        return new(y, yRowStride, second, uvRowStride, v[..planes.Third.Length], planes.Strides.Third) { Format = planes.Format };
    }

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
