using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Takes a 4:2:0 frame through tone with half the work. The four pixels of a block share their colour, so only the darkest and the
/// brightest go through, and the other two keep their places between them. An edge is two tones, and so comes out exactly.
/// </summary>
/// <param name="job">One that <see cref="BlockRows"/> suit.</param>
/// <param name="cleaning">What gives the source's rows, if they are to be denoised.</param>
/// <param name="tone">For a picture of one pixel for each block.</param>
internal readonly struct BlockToning(Job job, YuvCleaning? cleaning, ToneSteps tone) : IBandPass
{
    // So many stay in the first-level cache.
    private const int BlocksAtOnce = 320;

    private readonly YuvColours colours = job.Source.Yuv.Colours;

    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        Arena scratch = band.Scratch;
        int width = job.Source.Shape.Halved.Width;
        var rows = new BlockRows(job, scratch);
        (ExtremePixels darkest, ExtremePixels brightest) = (new(scratch), new(scratch));
        (ToneSteps steps, YuvCleaning cleaner) = (tone, cleaning.GetValueOrDefault());
        steps.Start(scratch);
        if (cleaning.HasValue)
        {
            cleaner.Start(scratch);
        }

        foreach (int y in band)
        {
            BlockRow blocks = rows.Read(y);
            if (cleaning.HasValue)
            {
                cleaner.Clean(y, blocks);
            }

            steps.MoveTo(y);
            for (int x = 0; x < width; x += BlocksAtOnce)
            {
                int count = Math.Min(BlocksAtOnce, width - x);
                Simd.RunFormula(new FindingExtremes(blocks.From(x), darkest, brightest, colours, count));
                darkest.Tone(ref steps, x, count);
                brightest.Tone(ref steps, x, count);
                Simd.RunFormula(new ApplyingChanges(blocks.From(x), darkest, brightest, colours, count));
            }

            rows.Write(y);
        }
    }

    /// <summary>The darkest or the brightest pixel of each block in a segment of a row. Its rows start with that segment.</summary>
    private readonly struct ExtremePixels(Arena scratch)
    {
        public readonly Row<float> Lumas = scratch.TakeRow<float>(BlocksAtOnce);
        private readonly RgbRows source = RgbRows.Take(scratch, BlocksAtOnce, channels: 3);
        private readonly RgbRows toned = RgbRows.Take(scratch, BlocksAtOnce, channels: 3);

        [MethodImpl(Inline)]
        public void Store<T>(T luma, in Rgb<T> tint, int x) where T : struct, ILanes<T>
        {
            T.Store(luma, Lumas, x);
            (tint + new Rgb<T>(luma, luma, luma)).Saturate().Store(source, x);
        }

        /// <summary>Tone indexes by the place in the whole row.</summary>
        [MethodImpl(Inline)]
        public void Tone(ref ToneSteps steps, int start, int count) =>
            steps.Run(new(source + -start, toned + -start, start, start + count));

        [MethodImpl(Inline)]
        public Rgb<T> ChangeAt<T>(int x) where T : struct, ILanes<T> => Rgb<T>.Load(toned, x) - Rgb<T>.Load(source, x);
    }

    private readonly struct FindingExtremes(BlockRow blocks, ExtremePixels darkest, ExtremePixels brightest, YuvColours colours, int width)
        : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (BlockRow row, ExtremePixels dark, ExtremePixels bright) = (blocks, darkest, brightest);
            int end = Padding.ToBlocks(width);
            for (int x = 0; x < end; x += T.Count)
            {
                (T a, T b, T c, T d) = (row.LumaAt<T>(0, x), row.LumaAt<T>(1, x), row.LumaAt<T>(2, x), row.LumaAt<T>(3, x));
                Rgb<T> tint = colours.TintOf(T.Load(row.Blues, x), T.Load(row.Reds, x));
                dark.Store(T.Min(T.Min(a, b), T.Min(c, d)), tint, x);
                bright.Store(T.Max(T.Max(a, b), T.Max(c, d)), tint, x);
            }
        }
    }

    /// <summary>Adds the change to each block. Many legal codes lie outside the RGB cube, and would not survive being replaced.</summary>
    private readonly struct ApplyingChanges(BlockRow blocks, ExtremePixels darkest, ExtremePixels brightest, YuvColours colours, int width)
        : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (BlockRow row, ExtremePixels dark, ExtremePixels bright) = (blocks, darkest, brightest);
            for (int x = 0; x < width; x += T.Count)
            {
                T lowest = T.Load(dark.Lumas, x);
                T perSpan = 1f / (T.Load(bright.Lumas, x) - lowest + Levels.Tiny);
                Rgb<T> ofDark = dark.ChangeAt<T>(x);
                Rgb<T> further = bright.ChangeAt<T>(x) - ofDark;
                T slope = colours.LumaOf(further) * perSpan;
                T offset = colours.LumaOf(ofDark) - lowest * slope;
                T factor = slope + 1f;
                T sum = Move(row.Lumas(0), x, factor, offset) + Move(row.Lumas(1), x, factor, offset);
                T mean = (sum + (Move(row.Lumas(2), x, factor, offset) + Move(row.Lumas(3), x, factor, offset))) * 0.25f;
                T place = (mean - lowest) * perSpan;
                T ofLuma = T.MultiplyAdd(mean, slope, offset);
                T.Store(T.MultiplyAdd(further.B, place, ofDark.B - ofLuma + T.Load(row.Blues, x)), row.Blues, x);
                T.Store(T.MultiplyAdd(further.R, place, ofDark.R - ofLuma + T.Load(row.Reds, x)), row.Reds, x);
            }
        }

        /// <summary>Returns the luma as it was.</summary>
        [MethodImpl(Inline)]
        private static T Move<T>(Row<float> lumas, int x, T factor, T offset) where T : struct, ILanes<T>
        {
            T luma = T.Load(lumas, x);
            T.Store(T.MultiplyAdd(luma, factor, offset), lumas, x);
            return luma;
        }
    }
}
