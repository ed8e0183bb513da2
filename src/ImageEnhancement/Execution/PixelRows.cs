using ImageEnhancement.Buffers;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

/// <summary>Work on part of a row of the caller's pixels.</summary>
internal interface IPixelKernel
{
    /// <summary>Handles the whole vectors from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>, IVector<T>;
}

/// <summary>
/// Feeds a frame's rows to kernels as whole vectors of planar floats. Planar rows are used where they lie, but for
/// their tails, which like packed rows go through a padded buffer. So no kernel has a tail, and none oversteps a row.
/// </summary>
internal readonly struct PixelRows
{
    private readonly Frame frame;
    private readonly RgbRows buffer;
    private readonly YuvRows yuv;
    private readonly int width;

    // For a YUV target: its source's row, unpacked, and whether the frame that is mapped to it has done that already.
    private readonly RgbRows before;
    private readonly bool isBeforeGiven;

    public PixelRows(in Frame frame, Arena scratch)
        : this(frame, RgbRows.Take(scratch, frame.Shape.Width, frame.Shape.Channels), scratch)
    {
    }

    private PixelRows(in Frame frame, RgbRows buffer, Arena scratch, RgbRows before = default, bool isBeforeGiven = false)
    {
        this.frame = frame;
        this.buffer = buffer;
        this.before = before;
        this.isBeforeGiven = isBeforeGiven;
        width = frame.Shape.Width;
        yuv = frame.Kind == FrameKind.Yuv ? new(frame.YuvSource, scratch) : default;
    }

    /// <summary>A target for <see cref="Map"/>. It shares the buffer if it can, since two would not fit the first-level cache.</summary>
    public PixelRows Towards(in Frame destination, Arena scratch) => destination.Kind != FrameKind.Yuv
        ? new(destination, buffer, scratch)
        : frame.Kind == FrameKind.Yuv && frame.Yuv.Top.First.Address == destination.YuvSource.Top.First.Address
            ? new(destination, RgbRows.Take(scratch, width, channels: 3), scratch, before: buffer, isBeforeGiven: true)
            : new(destination, buffer, scratch, before: RgbRows.Take(scratch, width, channels: 3));

    /// <summary>Runs a kernel that only reads.</summary>
    [MethodImpl(Inline)]
    public void Scan<TKernel>(int y, ref TKernel kernel) where TKernel : struct, IPixelKernel
    {
        int direct = DirectLength;
        FillBuffer(y, direct);
        RunPart(ref kernel, frame.Rows(y), default, 0, direct);
        RunPart(ref kernel, buffer, default, direct, width);
    }

    /// <summary>Runs a kernel that only reads on what a packed row has after its whole blocks.</summary>
    [MethodImpl(Inline)]
    public void ScanTail<TKernel>(int y, ref TKernel kernel) where TKernel : struct, IPixelKernel
    {
        int whole = width & -Padding.Block;
        if (whole < width)
        {
            FillBuffer(y, whole);
            RunPart(ref kernel, buffer, default, whole, width);
        }
    }

    /// <summary>Runs a kernel from this frame to another, which may be the same memory.</summary>
    [MethodImpl(Inline)]
    public void Map<TKernel>(int y, in PixelRows target, ref TKernel kernel) where TKernel : struct, IPixelKernel
    {
        int direct = Math.Max(DirectLength, target.DirectLength);
        FillBuffer(y, DirectLength);
        RunPart(ref kernel, Body(y), target.Body(y), 0, direct);
        RunPart(ref kernel, buffer, target.buffer, direct, width);
        target.FlushBuffer(y, target.DirectLength);
    }

    /// <summary>Runs a kernel that only writes.</summary>
    [MethodImpl(Inline)]
    public void Write<TKernel>(int y, ref TKernel kernel) where TKernel : struct, IPixelKernel
    {
        RunPart(ref kernel, Body(y), Body(y), 0, DirectLength);
        RunPart(ref kernel, buffer, buffer, DirectLength, width);
        FlushBuffer(y, DirectLength);
    }

    /// <summary>A row as padded planes, unclamped, valid until the next call.</summary>
    [MethodImpl(Inline)]
    public RgbRows Read(int y)
    {
        if (DirectLength == width)
        {
            return frame.Rows(y);
        }

        FillBuffer(y, 0);
        return buffer;
    }

    /// <summary>The memory that reading a row will touch, for prefetching only.</summary>
    [MethodImpl(Inline)]
    public RgbRows Upcoming(int y) => frame.Kind switch
    {
        FrameKind.Planar => frame.Rows(y),
        FrameKind.Packed => new(frame.Bytes(y).As<float>(), buffer.R, buffer.R),
        _ => buffer,
    };

    private int DirectLength { [MethodImpl(Inline)] get => frame.IsPlanar ? width & -Padding.Block : 0; }

    [MethodImpl(Inline)]
    private static void RunPart<TKernel>(ref TKernel kernel, RgbRows source, RgbRows destination, int start, int end)
        where TKernel : struct, IPixelKernel
    {
        if (start < end)
        {
            Simd.Run(new Part<TKernel>(ref kernel, source, destination, start, end));
        }
    }

    [MethodImpl(Inline)]
    private RgbRows Body(int y) => frame.IsPlanar ? frame.Rows(y) : buffer;

    [MethodImpl(HotLoop)]
    private void FillBuffer(int y, int start)
    {
        switch (frame.Kind)
        {
            case FrameKind.Planar:
                Copy(frame.Rows(y), buffer, start);
                break;
            case FrameKind.Packed:
                PackedRows.Unpack(frame.Bytes(y), frame.Layout, buffer, start);
                break;
            case FrameKind.Yuv:
                yuv.Unpack(y, buffer);
                break;
            default:
                for (int channel = 0; channel < frame.Shape.Channels; channel++)
                {
                    Simd.Fill(buffer[channel], width, new FromWords(frame.Words(channel, y)));
                }

                break;
        }

        // Repeating the last pixel keeps the padding out of every check and extreme.
        for (int x = width; x < Padding.ToBlocks(width); x++)
        {
            buffer.R[x] = buffer.R[x - 1];
            buffer.G[x] = buffer.G[x - 1];
            buffer.B[x] = buffer.B[x - 1];
        }
    }

    [MethodImpl(HotLoop)]
    private void FlushBuffer(int y, int start)
    {
        if (frame.IsPacked)
        {
            PackedRows.Pack(buffer, frame.Bytes(y), frame.Layout, frame.AlphaBytes(y));
        }
        else if (frame.IsPlanar)
        {
            Copy(buffer, frame.Rows(y), start);
        }
        else
        {
            if (!isBeforeGiven && !before.R.IsNull)
            {
                yuv.Unpack(y, before);
            }

            yuv.Pack(y, before, buffer, frame.Yuv);
        }
    }

    [MethodImpl(Inline)]
    private void Copy(RgbRows from, RgbRows to, int start)
    {
        for (int channel = 0; start < width && channel < frame.Shape.Channels; channel++)
        {
            (from[channel] + start).CopyTo(to[channel] + start, width - start);
        }
    }

    private readonly struct FromWords(Row<ushort> words) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            words.PrefetchAhead(x, T.Count);
            return T.Load(words, x) * (1f / ushort.MaxValue);
        }
    }

    private readonly ref struct Part<TKernel>(ref TKernel kernel, RgbRows source, RgbRows destination, int start, int end) : IKernel
        where TKernel : struct, IPixelKernel
    {
        private readonly ref TKernel kernel = ref kernel;

        [MethodImpl(Inline)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T> => kernel.Run<T>(source, destination, start, end);
    }
}
