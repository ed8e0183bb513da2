using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Renders a <see cref="Denoiser"/>'s planes into a 4:2:0 frame's blocks, or through those into pixels.</summary>
internal struct YuvCleaning(Job job, in Denoiser denoiser) : IRowSteps, IBandPass
{
    private readonly (ToneWindow Window, Amounts Amounts) settings = (denoiser.Exposure.Window, denoiser.Exposure.Amounts);
    private readonly YuvColours colours = job.Source.Yuv.Colours;
    private CleanBlocks clean = denoiser.Blocks;
    private YuvRows source;
    private BlockRow own;
    private int y;

    public void Start(Arena scratch)
    {
        clean.Start(scratch);
        source = new(job.Source.Yuv, scratch);
        own = BlockRow.Take(scratch, job.Source.Shape.Halved.Width);
    }

    /// <summary>In place, for a caller that needs no channels. Rows come in order.</summary>
    [MethodImpl(Inline)]
    public void Clean(int blockRow, BlockRow blocks) =>
        Simd.RunFormula(new Cleaning(blocks, clean.MoveTo(blockRow), settings.Amounts, settings.Window));

    /// <summary>From 4:2:0 to 4:2:0, with no further step.</summary>
    [MethodImpl(HotLoop)]
    public readonly void Run(Band band)
    {
        (var rows, YuvCleaning cleaning) = (new BlockRows(job, band.Scratch), this);
        cleaning.Start(band.Scratch);
        foreach (int row in band)
        {
            cleaning.Clean(row, rows.Read(row));
            rows.Write(row);
        }
    }

    /// <summary>Bands start on even rows.</summary>
    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        this.y = y;
        if (y % 2 == 0)
        {
            source.Read(y / 2, own);
            Clean(y / 2, own);
        }
    }

    [MethodImpl(Inline)]
    public readonly void Run(in RowSegment segment) =>
        Simd.Run(new Channels(own, y % 2, colours, segment.Destination, segment.Start, segment.End));

    private readonly struct Cleaning(BlockRow blocks, CleanBlockRow clean, Amounts amounts, ToneWindow window) : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (BlockRow row, WindowLanes<T> ofLuma, WindowLanes<T> ofColour) = (blocks, new(window), new(window.ForColour));
            (Row<short> upper, Row<short> lower, Row<short> blues, Row<short> reds, int count) = clean;
            var ofTone = new AmountLanes<T>(amounts);
            for (int x = 0; x < count; x += T.Count)
            {
                T amount = ofTone.At((row.LumaAt<T>(0, x) + row.LumaAt<T>(3, x)) * 0.5f);
                FixedPoint.LoadPairs(upper, x, out T left, out T right);
                Move(row.Lumas(0), x, left, amount, ofLuma);
                Move(row.Lumas(1), x, right, amount, ofLuma);
                FixedPoint.LoadPairs(lower, x, out left, out right);
                Move(row.Lumas(2), x, left, amount, ofLuma);
                Move(row.Lumas(3), x, right, amount, ofLuma);
                Move(row.Blues, x, FixedPoint.LoadBits<T>(blues, x), amount, ofColour);
                Move(row.Reds, x, FixedPoint.LoadBits<T>(reds, x), amount, ofColour);
            }
        }

        [MethodImpl(Inline)]
        private static void Move<T>(Row<float> row, int x, T cleanBits, T amount, in WindowLanes<T> window) where T : struct, ILanes<T>
        {
            T value = T.Load(row, x);
            T.Store(T.MultiplyAdd(window.ChangeTo(cleanBits, value), amount, value), row, x);
        }
    }

    private readonly struct Channels(BlockRow blocks, int row, YuvColours colours, RgbRows destination, int start, int end) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            var repeating = new Repeating<T>();
            for (int x = start; x < end; x += 2 * T.Count)
            {
                Rgb<T> tint = colours.TintOf(T.Load(blocks.Blues, x >> 1), T.Load(blocks.Reds, x >> 1));
                T.Zip(blocks.LumaAt<T>(2 * row, x >> 1), blocks.LumaAt<T>(2 * row + 1, x >> 1), out T left, out T right);
                (repeating.Left(tint) + new Rgb<T>(left, left, left)).Store(destination, x);
                (repeating.Right(tint) + new Rgb<T>(right, right, right)).Store(destination, x + T.Count);
            }
        }
    }
}
