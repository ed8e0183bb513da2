using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// A running mean of 4:2:0 frames, as luma and half-size colour, which methods read as P010. Its patches are 3 × 3 blocks of four pixels.
/// </summary>
internal sealed class YuvMean(YuvLayout source) : RunningMean
{
    private const int RingRows = 4;

    private readonly YuvLayout layout = new(source.Width, source.Height, YuvFormat.P010) { Matrix = source.Matrix, Range = YuvRange.Full };
    private readonly KeptPlane<ushort> lumas = new(2 * Padding.ToBlocks(Half(source.Width)), 2 * Half(source.Height), MostShift);
    private readonly KeptPlane<float> colours = new(Half(source.Width), Half(source.Height), MostShift);
    private readonly KeptPlane<ushort> variances = new(Half(source.Width), Half(source.Height), MostShift);

    // Blocks can follow only even shifts. This is how far they lag, so that odd ones do not add up.
    private Point lag;

    public override Frame Frame
    {
        get
        {
            var top = new YuvRow(lumas.Plane[0].As<byte>(), colours.Plane[0].As<byte>(), default);
            var picture = new YuvPicture(top, (lumas.Plane.Stride * sizeof(ushort), colours.Plane.Stride * sizeof(float), 0), layout);
            return new(picture, picture);
        }
    }

    public override Plane<ushort> Variances => variances.Plane;

    public override bool Suits(in Frame source) =>
        source.HasHalfSizeColour && source.Shape == layout.Shape && source.Yuv.Layout.Matrix == layout.Matrix;

    public override void Start(Job job)
    {
        lag = default;
        job.ForEachBand(2 * job.Width, Variances.Height, new FirstPass(job, Rows(default, default), new(layout)));
    }

    [MethodImpl(HotLoop)]
    public override void Follow(Job job, RunningMean earlier)
    {
        var past = (YuvMean)earlier;
        var frame = new YuvRows(job.Source.Yuv, job.Scratch);
        var motion = new CameraMotion(past.Rows(default, default).Lumas, job.Scratch);
        for (int line = 0; line < motion.Lines.Height; line++)
        {
            frame.ReadLuma(Math.Min(motion.RowOf(line), job.Height - 1), motion.Lines[line]);
        }

        Point shift = motion.Shift();
        Point owed = shift + (Size)past.lag;
        lag = new(owed.X % 2, owed.Y % 2);
        MeanRows before = past.Rows(shift, blockShift: new(owed.X / 2, owed.Y / 2));

        float noise = job.TryRecall("frame noise", out float known) ? known : job.Keep("frame noise", NoiseOf(job, frame, before));
        job.ForEachBand(2 * job.Width, Variances.Height, new Pass(job, before, Rows(default, default), new(layout), noise));
    }

    private float NoiseOf(Job job, in YuvRows frame, MeanRows before)
    {
        Plane<float> surprises = job.Scratch.TakePlane<float>(Variances.Width, FrameNoise.Lines);
        var blocks = BlockRow.Take(job.Scratch, surprises.Width);
        for (int line = 0; line < FrameNoise.Lines; line++)
        {
            int y = FrameNoise.RowOf(line, job.Height) / 2;
            frame.Read(y, blocks);
            Simd.Run(new Surprises(blocks, before[y], new(layout), surprises[line], surprises.Width));
        }

        return FrameNoise.Variance(job, surprises, pixelsEach: 2);
    }

    private static int Half(int length) => (length + 1) / 2;

    private MeanRows Rows(Point shift, Point blockShift) =>
        new(new(lumas.Plane[0], layout.Width, 2 * Variances.Height, lumas.Plane.Stride), colours.Plane, Variances, shift, blockShift);

    /// <summary>What was where each row of blocks is now.</summary>
    private readonly record struct MeanRows(
        Plane<ushort> Lumas, Plane<float> Colours, Plane<ushort> Variances, Point Shift, Point BlockShift)
    {
        public int Width => Variances.Width;

        public MeanBlockRow this[int y]
        {
            [MethodImpl(HotLoop)]
            get
            {
                int blocks = Math.Clamp(y + BlockShift.Y, 0, Variances.Height - 1);
                return new(LumaRow(2 * y), LumaRow(2 * y + 1), Colours[blocks] + BlockShift.X, Variances[blocks] + BlockShift.X);
            }
        }

        [MethodImpl(HotLoop)]
        public void Finish(int y)
        {
            FillMargins(Lumas[2 * y], Lumas.Width);
            FillMargins(Lumas[2 * y + 1], Lumas.Width);
            FillMargins(Colours[y], Width);
            FillMarginsOfVariance(Variances[y], Width);
        }

        [MethodImpl(Inline)]
        private Row<ushort> LumaRow(int y) => Lumas[Math.Clamp(y + Shift.Y, 0, Lumas.Height - 1)] + Shift.X;
    }

    private readonly struct FirstPass(Job job, MeanRows mean, YuvColours colours) : IBandPass
    {
        public void Run(Band band)
        {
            var frame = new YuvRows(job.Source.Yuv, band.Scratch);
            var blocks = BlockRow.Take(band.Scratch, mean.Width);
            foreach (int y in band)
            {
                frame.Read(y, blocks);
                Simd.Run(new FirstRow(blocks, mean[y], colours, mean.Width));
                mean.Finish(y);
            }
        }
    }

    private readonly struct Pass(Job job, MeanRows past, MeanRows next, YuvColours colours, float noise) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            Arena scratch = band.Scratch;
            int height = next.Variances.Height;
            var frame = new YuvRows(job.Source.Yuv, scratch);
            Plane<float> surprises = scratch.TakeRing<float>(next.Width, height, RingRows);
            Taps box = Taps.Box(scratch, radius: 1);
            var patches = new SeparableRows(surprises, box, box, scratch);

            // A row is read when it enters the patch, and used when it reaches the centre.
            Span<BlockRow> blocks = [BlockRow.Take(scratch, next.Width), BlockRow.Take(scratch, next.Width)];
            int entering = Math.Max(band.Top - 1, 0);
            foreach (int y in band)
            {
                for (; entering <= Math.Min(y + 1, height - 1); entering++)
                {
                    frame.Read(entering, blocks[entering % 2]);
                    Simd.Run(new Surprises(blocks[entering % 2], past[entering], colours, surprises[entering], next.Width));
                }

                patches.MoveTo(y);
                Simd.Run(new Update(blocks[y % 2], patches, past[y], next[y], colours, next.Width, 1 / Math.Max(noise, 1)));
                next.Finish(y);
            }
        }
    }

    private readonly struct FirstRow(BlockRow blocks, MeanBlockRow mean, YuvColours colours, int width) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < 2 * width; x += T.Count)
            {
                MeanBlockRow.StoreLuma(T.Load(blocks.Upper, x), mean.Upper, x);
                MeanBlockRow.StoreLuma(T.Load(blocks.Lower, x), mean.Lower, x);
            }

            for (int x = 0; x < width; x += T.Count)
            {
                mean.Store(T.Load(blocks.Blues, x), T.Load(blocks.Reds, x), 1f, x, colours);
            }
        }
    }

    /// <summary>About the mean of <see cref="MeanRow.SurpriseAt"/> over each block.</summary>
    private readonly struct Surprises(BlockRow blocks, MeanBlockRow past, YuvColours colours, Row<float> result, int width) : IKernel
    {
        private const float ChannelsPerPixelOfBlock = 3f / 4;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < width; x += T.Count)
            {
                past.PrefetchAhead(x, T.Count);
                (T blue, T red) = past.ColourAt<T>(x, colours);
                blue -= T.Load(blocks.Blues, x);
                red -= T.Load(blocks.Reds, x);
                T ofColour = colours.TintOf(blue, red).SquaredLength;
                T ofLuma = T.AddPairs(OfColumns<T>(2 * x), OfColumns<T>(2 * x + T.Count));
                T squared = T.MultiplyAdd(ofLuma, ChannelsPerPixelOfBlock, ofColour);
                T.Store(squared * (Unit * Unit) / (past.VarianceAt<T>(x) + 1f), result, x);
            }
        }

        [MethodImpl(Inline)]
        private T OfColumns<T>(int x) where T : struct, ILanes<T>
        {
            T upper = T.Load(blocks.Upper, x) - MeanBlockRow.LumaAt<T>(past.Upper, x);
            T lower = T.Load(blocks.Lower, x) - MeanBlockRow.LumaAt<T>(past.Lower, x);
            return T.MultiplyAdd(upper, upper, lower * lower);
        }
    }

    private readonly struct Update(
        BlockRow blocks, SeparableRows patches, MeanBlockRow past, MeanBlockRow next, YuvColours colours, int width, float perNoise)
        : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            var repeating = new Repeating<T>();
            for (int x = 0; x < width; x += T.Count)
            {
                next.PrefetchAhead(x, T.Count);
                T share = ShareOfNew(T.MultiplyAdd(patches.At<T>(x), perNoise, -MostSurpriseOfColourNoise), past.VarianceAt<T>(x));
                (T blue, T red) = past.ColourAt<T>(x, colours);
                blue = FastMath.Lerp(blue, T.Load(blocks.Blues, x), share);
                red = FastMath.Lerp(red, T.Load(blocks.Reds, x), share);
                next.Store(blue, red, variance: share, x, colours);
                Columns(2 * x, repeating.Left(share));
                Columns(2 * x + T.Count, repeating.Right(share));
            }
        }

        [MethodImpl(Inline)]
        private void Columns<T>(int x, T share) where T : struct, ILanes<T>, IVector<T>
        {
            MeanBlockRow.StoreLuma(FastMath.Lerp(MeanBlockRow.LumaAt<T>(past.Upper, x), T.Load(blocks.Upper, x), share), next.Upper, x);
            MeanBlockRow.StoreLuma(FastMath.Lerp(MeanBlockRow.LumaAt<T>(past.Lower, x), T.Load(blocks.Lower, x), share), next.Lower, x);
        }
    }
}
