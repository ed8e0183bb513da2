using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ImageEnhancement.Cli.Video;

/// <summary>A frame on its way from the decoder to the encoder. Deep ones travel as three planes, since NUT has no name for P010.</summary>
internal sealed class VideoFrame(FrameFormat format)
{
    private const int SpareBits = 6;

    public NutPicture? Picture { get; set; }

    /// <summary>In seconds from the clip's start.</summary>
    public double Time { get; set; }

    public byte[] Samples { get; } = new byte[format.ByteCount];

    /// <param name="enhancer">Works on the frame in place.</param>
    /// <param name="spare">As long as the frame if that is deep.</param>
    /// <param name="options">Threads and cancellation.</param>
    public void Enhance(IEnhancer enhancer, byte[] spare, EnhanceOptions options)
    {
        YuvLayout layout = format.Layout;
        if (format.IsRgb)
        {
            enhancer.Enhance(Samples, Samples, format.RgbLayout, options);
            return;
        }

        if (layout.Format != YuvFormat.P010)
        {
            enhancer.Enhance(Samples, Samples, layout, options);
            return;
        }

        Span<ushort> planar = MemoryMarshal.Cast<byte, ushort>(Samples.AsSpan());
        Span<ushort> paired = MemoryMarshal.Cast<byte, ushort>(spare.AsSpan());
        int lumas = layout.Width * layout.Height;
        int colours = (planar.Length - lumas) / 2;
        TensorPrimitives.ShiftLeft<ushort>(planar[..lumas], SpareBits, paired);
        for (int i = 0; i < colours; i++)
        {
            paired[lumas + 2 * i] = (ushort)(planar[lumas + i] << SpareBits);
            paired[lumas + 2 * i + 1] = (ushort)(planar[lumas + colours + i] << SpareBits);
        }

        enhancer.Enhance(spare, spare, layout, options);
        TensorPrimitives.ShiftRightLogical<ushort>(paired[..lumas], SpareBits, planar);
        for (int i = 0; i < colours; i++)
        {
            planar[lumas + i] = (ushort)(paired[lumas + 2 * i] >> SpareBits);
            planar[lumas + colours + i] = (ushort)(paired[lumas + 2 * i + 1] >> SpareBits);
        }
    }
}
