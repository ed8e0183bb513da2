using ImageEnhancement.Packing;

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
internal readonly struct PixelRows(Frame frame, RgbRows buffer)
{
    private readonly int width = frame.Shape.Width;

    public PixelRows(Frame frame, Arena scratch)
        : this(frame, RgbRows.Take(scratch, frame.Shape.Width, frame.Shape.Channels))
    {
    }

    /// <summary>A target for <see cref="Map"/>. It shares the buffer, since two would not fit the first-level cache.</summary>
    public PixelRows Towards(in Frame destination) => new(destination, buffer);

    /// <summary>Runs a kernel that only reads.</summary>
    [MethodImpl(Inline)]
    public void Scan<TKernel>(int y, ref TKernel kernel) where TKernel : struct, IPixelKernel
    {
        int direct = DirectLength;
        FillBuffer(y, direct);
        RunPart(ref kernel, frame.Rows(y), default, 0, direct);
        RunPart(ref kernel, buffer, default, direct, width);
    }

    /// <summary>Runs a kernel from this frame to another, which may be the same memory.</summary>
    [MethodImpl(Inline)]
    public void Map<TKernel>(int y, in PixelRows target, ref TKernel kernel) where TKernel : struct, IPixelKernel
    {
        int direct = Math.Max(DirectLength, target.DirectLength);
        FillBuffer(y, DirectLength);
        RunPart(ref kernel, Body(y), target.Body(y), 0, direct);
        RunPart(ref kernel, buffer, buffer, direct, width);
        target.FlushBuffer(y, target.DirectLength);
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
    public RgbRows Upcoming(int y) => frame.IsPacked ? new(frame.Bytes(y).As<float>(), buffer.R, buffer.R) : frame.Rows(y);

    private int DirectLength { [MethodImpl(Inline)] get => frame.IsPacked ? 0 : width & -Simd.Block; }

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
    private RgbRows Body(int y) => frame.IsPacked ? buffer : frame.Rows(y);

    [MethodImpl(HotLoop)]
    private void FillBuffer(int y, int start)
    {
        if (frame.IsPacked)
        {
            PackedRows.Unpack(frame.Bytes(y), frame.Layout, buffer);
        }
        else
        {
            Copy(frame.Rows(y), buffer, start);
        }

        // Repeating the last pixel keeps the padding out of every check and extreme.
        for (int x = width; x < Simd.Padded(width); x++)
        {
            (buffer.R[x], buffer.G[x], buffer.B[x]) = (buffer.R[x - 1], buffer.G[x - 1], buffer.B[x - 1]);
        }
    }

    [MethodImpl(HotLoop)]
    private void FlushBuffer(int y, int start)
    {
        if (frame.IsPacked)
        {
            PackedRows.Pack(buffer, frame.Bytes(y), frame.Layout, frame.AlphaBytes(y));
        }
        else
        {
            Copy(buffer, frame.Rows(y), start);
        }
    }

    [MethodImpl(Inline)]
    private void Copy(RgbRows from, RgbRows to, int start)
    {
        for (int channel = 0; start < width && channel < frame.Shape.Channels; channel++)
        {
            (from[channel] + start).First(width - start).CopyTo((to[channel] + start).First(width - start));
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
