using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Converts between the rows of a YUV frame and padded planar rows, for one band.</summary>
internal readonly struct YuvRows
{
    private const int MostBytesPerBlock = 2 * Padding.Block;

    private readonly YuvPicture picture;
    private readonly YuvColours colours;
    private readonly Row<float> waiting;

    // The last, partial block is converted in a copy, since the bytes after it are not ours.
    private readonly YuvRow tail;
    private readonly int width;
    private readonly int whole;

    public YuvRows(in YuvPicture picture, Arena scratch)
    {
        this.picture = picture;
        colours = new(picture.Layout);
        width = picture.Layout.Width;
        whole = width & -Padding.Block;
        waiting = scratch.TakeRow<float>(width);
        Row<byte> blocks = scratch.TakeZeroed<byte>(3 * MostBytesPerBlock);
        tail = new(blocks, blocks + MostBytesPerBlock, blocks + 2 * MostBytesPerBlock);
    }

    private enum Work
    {
        Unpack,
        ReadLuma,
        ReadColour,
        WriteLuma,
        WriteColour,
        Pack,
    }

    [MethodImpl(Inline)]
    public void Unpack(int y, RgbRows planes) => Read(Work.Unpack, y, planes, tailAt: whole);

    /// <summary>The frame's own luma, in 0..1. The padding repeats the last pixel.</summary>
    [MethodImpl(HotLoop)]
    public void ReadLuma(int y, Row<float> lumas)
    {
        Read(Work.ReadLuma, y, new(lumas, lumas, lumas), tailAt: whole);
        (lumas + width).First(Padding.ToBlocks(width) - width).Fill(lumas[width - 1]);
    }

    /// <summary>Blue and red less that luma, one sample for two pixels.</summary>
    [MethodImpl(Inline)]
    public void ReadColour(int y, Row<float> blues, Row<float> reds) => Read(Work.ReadColour, y, new(reds, reds, blues), tailAt: whole / 2);

    /// <summary>The reverse of <see cref="ReadLuma"/>, for 4:2:0.</summary>
    [MethodImpl(Inline)]
    public void WriteLuma(int y, Row<float> lumas) => Write(Work.WriteLuma, y, new(lumas, lumas, lumas), tailAt: whole);

    /// <summary>The reverse of <see cref="ReadColour"/>, for 4:2:0.</summary>
    [MethodImpl(Inline)]
    public void WriteColour(int y, Row<float> blues, Row<float> reds) =>
        Write(Work.WriteColour, y, new(reds, reds, blues), tailAt: whole / 2);

    /// <summary>
    /// Writes a row of this frame, changed as from before to after, into another. Rows must come in order, from an even one.
    /// </summary>
    [MethodImpl(HotLoop)]
    public void Pack(int y, RgbRows before, RgbRows after, in YuvPicture target)
    {
        YuvLayout layout = picture.Layout;
        bool waits = y % 2 == 0 && y + 1 < layout.Height;
        var packing = new YuvPacking(before, after, picture[y], target[y], waiting, waits, IsSecondOfPair: y % 2 == 1);
        Convert(Work.Pack, packing, whole);
        if (whole == width)
        {
            return;
        }

        // A last pixel without a partner counts twice.
        for (int channel = 0; channel < 3; channel++)
        {
            after[channel][width] = after[channel][width - 1];
            if (!before.R.IsNull)
            {
                before[channel][width] = before[channel][width - 1];
            }
        }

        CopyTailOf(picture[y]);
        before = before.R.IsNull ? default : before + whole;
        packing = packing with { Before = before, After = after + whole, Source = tail, Target = tail, Waiting = waiting + whole };
        Convert(Work.Pack, packing, Padding.Block);
        PasteTail(target[y], firstPlane: 0, endPlane: waits ? 1 : layout.PlaneCount);
    }

    [MethodImpl(HotLoop)]
    private void Write(Work work, int y, RgbRows planes, int tailAt)
    {
        Convert(work, new() { Target = picture[y], After = planes }, whole);
        if (whole < width)
        {
            Convert(work, new() { Target = tail, After = planes + tailAt }, Padding.Block);
            PasteTail(picture[y], work == Work.WriteLuma ? 0 : 1, work == Work.WriteLuma ? 1 : picture.Layout.PlaneCount);
        }
    }

    private void PasteTail(YuvRow target, int firstPlane, int endPlane)
    {
        for (int plane = firstPlane; plane < endPlane; plane++)
        {
            Span<byte> bytes = TailOf(target, plane);
            tail[plane].First(bytes.Length).CopyTo(bytes);
        }
    }

    [MethodImpl(HotLoop)]
    private void Read(Work work, int y, RgbRows planes, int tailAt)
    {
        Convert(work, new() { Source = picture[y], Before = planes }, whole);
        if (whole < width)
        {
            CopyTailOf(picture[y]);
            Convert(work, new() { Source = tail, Before = planes + tailAt }, Padding.Block);
        }
    }

    private Span<byte> TailOf(YuvRow row, int plane) =>
        (row[plane] + picture.Layout.BytesOf(plane, whole)).First(picture.Layout.BytesOf(plane, width - whole));

    private void CopyTailOf(YuvRow row)
    {
        for (int plane = 0; plane < picture.Layout.PlaneCount; plane++)
        {
            TailOf(row, plane).CopyTo(tail[plane].First(MostBytesPerBlock));
        }
    }

    [MethodImpl(Inline)]
    private void Convert(Work work, YuvPacking rows, int count) =>
        Simd.Run(new Conversion(work, picture.Layout.Format, colours, rows, count));

    private readonly struct Conversion(Work work, YuvFormat format, YuvColours colours, YuvPacking rows, int count) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            switch (format)
            {
                case YuvFormat.Nv12 or YuvFormat.Nv21:
                    With<T, TwoPlanes>(new(vComesFirst: format == YuvFormat.Nv21));
                    break;
                case YuvFormat.Yuy2 or YuvFormat.Uyvy:
                    With<T, OnePlane>(new(lumaComesFirst: format == YuvFormat.Yuy2));
                    break;
                case YuvFormat.P010:
                    With<T, TwoDeepPlanes>(default);
                    break;
                default:
                    With<T, ThreePlanes>(default);
                    break;
            }
        }

        [MethodImpl(Inline)]
        private void With<T, TSamples>(TSamples samples) where T : struct, ILanes<T>, IVector<T> where TSamples : struct, IYuvSamples
        {
            switch (work)
            {
                case Work.Unpack:
                    YuvKernels.Unpack<T, TSamples>(samples, colours, rows.Source, rows.Before, count);
                    break;
                case Work.ReadLuma:
                    YuvKernels.ReadLuma<T, TSamples>(samples, colours, rows.Source, rows.Before.R, count);
                    break;
                case Work.ReadColour:
                    YuvKernels.ReadColour<T, TSamples>(samples, colours, rows.Source, rows.Before, count);
                    break;
                case Work.WriteLuma:
                    YuvKernels.WriteLuma<T, TSamples>(samples, colours, rows.After.R, rows.Target, count);
                    break;
                case Work.WriteColour:
                    YuvKernels.WriteColour<T, TSamples>(samples, colours, rows.After, rows.Target, count);
                    break;
                default:
                    YuvKernels.Pack<T, TSamples>(samples, colours, rows, count);
                    break;
            }
        }
    }
}
