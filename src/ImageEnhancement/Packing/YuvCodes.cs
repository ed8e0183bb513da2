using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>A row of 2 × 2 blocks of a 4:2:0 frame, as its codes. Each row has two samples a block; the last has U and V.</summary>
internal readonly record struct CodeRow(Row<short> Upper, Row<short> Lower, Row<short> Colours)
{
    public static CodeRow Take(Arena scratch, int width)
    {
        Row<short> Zeros() => scratch.TakeZeroed<short>(2 * Padding.ToBlocks((width + 1) / 2));
        return new(Zeros(), Zeros(), Zeros());
    }
}

/// <summary>Reads the codes of a 4:2:0 frame in fixed point, where the highest is just under 1. It serves one band.</summary>
internal readonly struct YuvCodes(in YuvPicture picture, Arena scratch)
{
    private readonly YuvPicture picture = picture;
    private readonly int blocks = (picture.Layout.Width + 1) / 2;
    private readonly Row<short> us = scratch.TakeZeroed<short>(Padding.ToBlocks((picture.Layout.Width + 1) / 2));
    private readonly Row<short> vs = scratch.TakeZeroed<short>(Padding.ToBlocks((picture.Layout.Width + 1) / 2));

    /// <summary>A last row or pixel without a partner counts twice.</summary>
    [MethodImpl(HotLoop)]
    public void Read(int blockRow, CodeRow codes)
    {
        ReadLuma(2 * blockRow, codes.Upper);
        ReadLuma(Math.Min(2 * blockRow + 1, picture.Layout.Height - 1), codes.Lower);
        YuvRow row = picture[2 * blockRow];
        if (picture.Layout.Format == YuvFormat.I420)
        {
            Widen(row.Second, us, blocks);
            Widen(row.Third, vs, blocks);
            FixedPoint.Zip(us, vs, codes.Colours, blocks);
            return;
        }

        Widen(row.Second, codes.Colours, 2 * blocks);
        if (picture.Layout.Format == YuvFormat.Nv21)
        {
            FixedPoint.Run(new Swapping(codes.Colours, blocks));
        }
    }

    [MethodImpl(Inline)]
    public void ReadLuma(int y, Row<short> lumas)
    {
        Widen(picture[y].First, lumas, picture.Layout.Width);
        lumas[2 * blocks - 1] = lumas[picture.Layout.Width - 1];
    }

    [MethodImpl(Inline)]
    private void Widen(Row<byte> samples, Row<short> codes, int count)
    {
        // The bytes after a row are not ours.
        bool isDeep = picture.Layout.Format == YuvFormat.P010;
        FixedPoint.Run(new Widening(samples, codes, 0, count & -Padding.Block, isDeep));
        new Widening(samples, codes, count & -Padding.Block, count, isDeep).Run<OneFixed>();
    }

    private readonly struct Widening(Row<byte> samples, Row<short> codes, int start, int end, bool isDeep) : IFixedKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            (Row<byte> bytes, Row<short> words, Row<short> to, int last) = (samples, samples.As<short>(), codes, end);
            for (int x = start; !isDeep && x < last; x += T.Count)
            {
                bytes.PrefetchAhead(x, T.Count);
                T.Store(T.Load(bytes, x), to, x);
            }

            for (int x = start; isDeep && x < last; x += T.Count)
            {
                words.PrefetchAhead(x, T.Count);
                T.Store(T.FromWords(T.Load(words, x)), to, x);
            }
        }
    }

    private readonly struct Swapping(Row<short> colours, int blocks) : IFixedKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            for (int x = 0; x < blocks; x += T.Count)
            {
                FixedPoint.LoadUnzipped(colours, x, out T v, out T u);
                FixedPoint.StoreZipped(u, v, colours, x);
            }
        }
    }
}
