using System.Runtime.InteropServices;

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

    /// <summary>Set where the planes tell their format better than the layout does.</summary>
    internal YuvFormat? Format { get; init; }

    /// <inheritdoc cref="YuvPlanes.FromYuv420888"/>
    public static ReadOnlyYuvPlanes FromYuv420888(
        ReadOnlySpan<byte> y, int yRowStride, ReadOnlySpan<byte> u, ReadOnlySpan<byte> v, int uvRowStride, int uvPixelStride)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(uvPixelStride, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(uvPixelStride, 2);
        if (uvPixelStride == 1)
        {
            return new(y, yRowStride, u, uvRowStride, v, uvRowStride) { Format = YuvFormat.I420 };
        }

        nint uToV = Unsafe.ByteOffset(ref MemoryMarshal.GetReference(u), ref MemoryMarshal.GetReference(v));
        if (u.IsEmpty || v.IsEmpty || uToV is not (1 or -1))
        {
            throw new ArgumentException(
                "With a pixel stride of 2, U and V must start one byte apart in the same memory. Pass Android's own buffers, not copies.",
                nameof(v));
        }

        // Together they cover one plane of both colours, and not a byte more.
        ReadOnlySpan<byte> first = uToV == 1 ? u : v;
        int length = Math.Max(first.Length, 1 + (uToV == 1 ? v : u).Length);
        ReadOnlySpan<byte> both = MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetReference(first), length);
        return new(y, yRowStride, both, uvRowStride) { Format = uToV == 1 ? YuvFormat.Nv12 : YuvFormat.Nv21 };
    }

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
