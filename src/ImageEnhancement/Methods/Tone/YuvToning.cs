using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Takes a denoised 4:2:0 frame through tone into another, without making channels of it. What depends on colour alone is worked
/// out once for each block of four pixels.
/// </summary>
internal readonly struct YuvToning(Job job, YuvCleaning cleaning, ToneSteps tone, ToneSettings settings) : IBandPass
{
    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        YuvCleaning source = cleaning;
        ToneSteps steps = tone;
        source.Start(band.Scratch);
        steps.Start(band.Scratch);
        var target = new YuvRows(job.Destination.Yuv, band.Scratch);
        var rows = new Rows(source.Lumas, job.Width, new(settings.Range), new(job.Destination.Yuv.Layout), band.Scratch);
        foreach (int y in band)
        {
            source.MoveTo(y);
            steps.MoveTo(y);
            if (y % 2 == 0)
            {
                Simd.Run(new OfBlocks(source.Tints, source.BlockLumas, rows, new(settings), steps.LiftsShadows));
            }

            if (steps.LiftsShadows)
            {
                Simd.Fill(rows.ShadowTones, job.Width, new Sum(source.Lumas, rows.ShadowOffsets));
                steps.FillGains(new(rows.ShadowTones, rows.ShadowTones, rows.ShadowTones), 0, job.Width);
            }

            Simd.Fill(source.Lumas, job.Width, new RangedLuma(source.Lumas, rows.SourceOffsets, rows.Range, rows.Colours));
            steps.Loops.Run(rows.Shades);

            // A last pixel without a partner counts twice.
            rows.Shades.ColourGains[job.Width] = rows.Shades.ColourGains[job.Width - 1];
            Simd.Run(new Ending(rows, isSecond: y % 2 == 1, isAlone: y % 2 == 0 && y == job.Height - 1));
            target.WriteLuma(y, source.Lumas);
            if (y % 2 == 1 || y == job.Height - 1)
            {
                target.WriteColour(y, rows.Blues, rows.Reds);
            }
        }
    }

    private readonly struct Rows(Row<float> lumas, int width, RangeMapping range, YuvColours colours, Arena scratch)
    {
        public int Width => width;

        public RangeMapping Range => range;

        public YuvColours Colours => colours;

        public ShadeRows Shades { get; } = new(lumas, width, scratch);

        public Row<float> ShadowTones { get; } = scratch.TakeRow<float>(width);

        /// <summary>Tone's luma less the frame's, which weighs the channels otherwise.</summary>
        public Row<float> LumaOffsets { get; } = scratch.TakeRow<float>(width);

        /// <summary>The same before a cast is removed.</summary>
        public Row<float> SourceOffsets { get; } = scratch.TakeRow<float>(width);

        /// <summary>What colour adds to the tone by which shadows are found.</summary>
        public Row<float> ShadowOffsets { get; } = scratch.TakeRow<float>(width);

        // For each block.
        public Row<float> Blues { get; } = scratch.TakeRow<float>(width);

        public Row<float> Reds { get; } = scratch.TakeRow<float>(width);

        public Row<float> UpperGains { get; } = scratch.TakeRow<float>(width);
    }

    /// <summary>Puts each block's colour through the range, and spreads what tone needs of it over the block's two columns.</summary>
    private readonly struct OfBlocks(RgbRows tints, Row<float> blockLumas, Rows rows, LevelPoints points, bool liftsShadows) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            var repeating = new Repeating<T>();
            for (int x = 0; 2 * x < rows.Width; x += T.Count)
            {
                var tint = Rgb<T>.Load(tints, x);
                T block = T.Load(blockLumas, x);
                Rgb<T> colour = points.Spread(tint + new Rgb<T>(block, block, block)).Saturate();
                T lumaWithCast = rows.Colours.LumaOf(colour);
                colour = points.WithoutCast(colour).Saturate();
                T luma = rows.Colours.LumaOf(colour);
                var shade = Shade<T>.Of(colour);
                T.Store(colour.B - luma, rows.Blues, x);
                T.Store(colour.R - luma, rows.Reds, x);
                repeating.Store(shade.High - shade.Luma, rows.Shades.Highs, 2 * x);
                repeating.Store(shade.Low - shade.Luma, rows.Shades.Lows, 2 * x);
                repeating.Store(shade.Warmth, rows.Shades.Warmths, 2 * x);
                repeating.Store(shade.Luma - lumaWithCast, rows.SourceOffsets, 2 * x);
                repeating.Store(shade.Luma - luma, rows.LumaOffsets, 2 * x);
                if (liftsShadows)
                {
                    repeating.Store((tint.Value + tint.Luma) * 0.5f, rows.ShadowOffsets, 2 * x);
                }
            }
        }
    }

    private readonly struct Sum(Row<float> lumas, Row<float> offsets) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Load(lumas, x) + T.Load(offsets, x);
    }

    private readonly struct RangedLuma(Row<float> lumas, Row<float> offsets, RangeMapping range, YuvColours colours) : IRowFormula
    {
        private readonly float scale = colours.LumaOf(range.Scale.AsLanes<OneLane>())[0];
        private readonly float floor = -colours.LumaOf((range.Black * range.Scale).AsLanes<OneLane>())[0];

        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> =>
            FastMath.Saturate(T.MultiplyAdd(T.Load(lumas, x), scale, T.Load(offsets, x) + floor));
    }

    /// <summary>Gives the frame's luma, and after the last row of a block multiplies its colour by the mean of its gains.</summary>
    private readonly struct Ending(Rows rows, bool isSecond, bool isAlone) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; 2 * x < rows.Width; x += T.Count)
            {
                T gain = T.AddPairs(StoreLuma<T>(2 * x), StoreLuma<T>(2 * x + T.Count)) * 0.25f;
                if (isSecond || isAlone)
                {
                    gain += isAlone ? gain : T.Load(rows.UpperGains, x);
                    T.Store(T.Load(rows.Blues, x) * gain, rows.Blues, x);
                    T.Store(T.Load(rows.Reds, x) * gain, rows.Reds, x);
                }

                T.Store(gain, rows.UpperGains, x);
            }
        }

        /// <summary>Returns the gain of colour.</summary>
        [MethodImpl(Inline)]
        private T StoreLuma<T>(int x) where T : struct, ILanes<T>
        {
            T gain = T.Load(rows.Shades.ColourGains, x);
            T.Store(T.Load(rows.Shades.Lumas, x) - T.Load(rows.LumaOffsets, x) * gain, rows.Shades.Lumas, x);
            return gain;
        }
    }
}
