using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// A running mean of the codes of 4:2:0 frames, which methods read as P010 whose spare bits hold the fraction. Its patches are 3 × 3
/// blocks of four pixels.
/// </summary>
internal sealed class YuvMean(YuvLayout source) : RunningMean
{
    private static readonly Kept<float> Noises = new();

    private readonly KeptPlane<short> lumas = new(2 * Padding.ToBlocks(Half(source.Width)), 2 * Half(source.Height), MostShift);
    private readonly KeptPlane<short> colours = new(2 * Padding.ToBlocks(Half(source.Width)), Half(source.Height), MostShift);
    private readonly KeptPlane<ushort> variances = new(Half(source.Width), Half(source.Height), MostShift);

    // Blocks can follow only even shifts. This is how far they lag, so that odd ones do not add up.
    private Point lag;

    public override Frame Frame
    {
        get
        {
            var layout = new YuvLayout(source.Width, source.Height, YuvFormat.P010) { Matrix = source.Matrix, Range = source.Range };
            var top = new YuvRow(lumas.Plane[0].As<byte>(), colours.Plane[0].As<byte>(), default);
            int stride = lumas.Plane.Stride * sizeof(short);
            var picture = new YuvPicture(top, (stride, stride, 0), layout) { HoldsEightBitCodes = source.BytesPerSample == 1 };
            return new(picture);
        }
    }

    public override Plane<ushort> Variances => variances.Plane;

    public override bool Suits(in Frame frame) => frame.HasHalfSizeColour && KindOf(frame.Yuv.Layout) == KindOf(source);

    [MethodImpl(HotLoop)]
    public override void Follow(Job job, RunningMean earlier, float? leastNoise)
    {
        var past = (YuvMean)earlier;
        var frame = new YuvCodes(job.Source.Yuv, job.Scratch);
        var codes = CodeRow.Take(job.Scratch, job.Width);
        Point shift = leastNoise is null ? default : past.ShiftOf(job, frame);
        Point owed = shift + (Size)past.lag;
        lag = leastNoise is null ? default : new(owed.X % 2, owed.Y % 2);
        MeanRows shifted = past.Rows(shift, blockShift: new(owed.X / 2, owed.Y / 2));

        // A block's colour adds about as much to the three channels as its luma does.
        float perSquaredCode = 3 * MathF.Pow(job.Source.Yuv.Colours.LumaOfCode.Slope * Unit, 2);
        float noise = leastNoise is { } least
            ? Math.Max(Noises.Keep(job, Noises.Recall(job) ?? NoiseOf(job, frame, codes, shifted, perSquaredCode)), least)
            : 0;
        float tolerated = leastNoise is null ? NothingIsNoise : MostInnovationOfColourNoise;
        var pass = new Pass(job, shifted, Rows(default, default), Math.Max(noise, 1) / perSquaredCode, tolerated);
        job.ForEachBand(2 * job.Width, Variances.Height, pass);
    }

    private static (ImageShape, YuvMatrix, YuvRange, int) KindOf(YuvLayout layout) =>
        (layout.Shape, layout.Matrix, layout.Range, layout.BytesPerSample);

    private static int Half(int length) => (length + 1) / 2;

    private static float NoiseOf(Job job, in YuvCodes frame, CodeRow codes, MeanRows past, float perSquaredCode)
    {
        Plane<float> innovations = job.Scratch.TakePlane<float>(past.Variances.Width, FrameNoise.Lines);
        for (int line = 0; line < FrameNoise.Lines; line++)
        {
            int y = FrameNoise.RowOf(line, job.Height) / 2;
            frame.Read(y, codes);
            Simd.Fill(innovations[line], innovations.Width, new BlockInnovation(codes, past[y], past.VariancesAt(y), perSquaredCode));
        }

        return FrameNoise.Variance(job, innovations, pixelsEach: 2);
    }

    /// <summary>Where each pixel of a new frame lies in this mean.</summary>
    [MethodImpl(HotLoop)]
    private Point ShiftOf(Job job, in YuvCodes frame)
    {
        Plane<short> own = lumas.Plane;
        var motion = new CameraMotion(new(own[0].As<ushort>(), job.Width, job.Height, own.Stride), job.Scratch);
        for (int line = 0; line < motion.Lines.Height; line++)
        {
            frame.ReadLuma(motion.RowOf(line), motion.Lines[line]);
        }

        return motion.Shift();
    }

    private MeanRows Rows(Point shift, Point blockShift) => new(lumas.Plane, colours.Plane, Variances, shift, blockShift);

    /// <summary>What was where each row of blocks is now, as words.</summary>
    private readonly record struct MeanRows(
        Plane<short> Lumas, Plane<short> Colours, Plane<ushort> Variances, Point Shift, Point BlockShift)
    {
        public CodeRow this[int y]
        {
            [MethodImpl(HotLoop)]
            get => new(LumaRow(2 * y), LumaRow(2 * y + 1), Colours[BlocksAt(y)] + 2 * BlockShift.X);
        }

        [MethodImpl(Inline)]
        public Row<ushort> VariancesAt(int y) => Variances[BlocksAt(y)] + BlockShift.X;

        [MethodImpl(HotLoop)]
        public void Finish(int y)
        {
            FillMargins(Lumas[2 * y], 2 * Variances.Width);
            FillMargins(Lumas[2 * y + 1], 2 * Variances.Width);
            FillMargins(Colours[y].As<int>(), Variances.Width, MostShift / 2);
            FillMarginsOfVariance(Variances[y], Variances.Width);
        }

        [MethodImpl(Inline)]
        private int BlocksAt(int y) => Math.Clamp(y + BlockShift.Y, 0, Variances.Height - 1);

        [MethodImpl(Inline)]
        private Row<short> LumaRow(int y) => Lumas[Math.Clamp(y + Shift.Y, 0, Lumas.Height - 1)] + Shift.X;
    }

    private readonly struct Pass(Job job, MeanRows past, MeanRows next, float noise, float tolerated) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            (int width, int height) = (next.Variances.Width, next.Variances.Height);
            var frame = new YuvCodes(job.Source.Yuv, band.Scratch);
            Plane<short> innovations = band.Scratch.TakeRing<short>(width, height, kept: 4, margin: 1);
            Row<short> patches = band.Scratch.TakeRow<short>(width);

            // A row is read when it enters the patch, and used when it reaches the centre.
            Span<CodeRow> codes = [CodeRow.Take(band.Scratch, job.Width), CodeRow.Take(band.Scratch, job.Width)];
            int entering = Math.Max(band.Top - 1, 0);
            foreach (int y in band)
            {
                for (; entering <= Math.Min(y + 1, height - 1); entering++)
                {
                    frame.Read(entering, codes[entering % 2]);
                    FixedPoint.Run(new BlockKernels.Innovations(
                        codes[entering % 2], past[entering], past.VariancesAt(entering), noise, innovations[entering], width));
                    Mirror.Extend(innovations[entering], width, margin: 1);
                }

                (Row<short> above, Row<short> below) = (innovations.Mirrored(y - 1), innovations.Mirrored(y + 1));
                FixedPoint.Run(new BlockKernels.Patches(above, innovations[y], below, patches, width));
                Simd.Run(new Shares(patches, past.VariancesAt(y), next.Variances[y], tolerated, width));
                FixedPoint.Run(new BlockKernels.Update(codes[y % 2], past[y], next.Variances[y], next[y], width));
                next.Finish(y);
            }
        }
    }

    private readonly struct Shares(Row<short> patches, Row<ushort> variances, Row<ushort> shares, float tolerated, int width) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Shares row = this;
            for (int x = 0; x < width; x += T.Count)
            {
                row.Store<T>(x);
            }
        }

        [MethodImpl(Inline)]
        private void Store<T>(int x) where T : struct, ILanes<T>, IVector<T>
        {
            T excess = T.MultiplyAdd(FixedPoint.LoadBits<T>(patches, x), BlockKernels.InnovationPerBitOfPatch, -tolerated);
            T.Store(ShareOfNew(excess, T.Load(variances, x) * (1 / Unit)) * Unit, shares, x);
        }
    }
}
