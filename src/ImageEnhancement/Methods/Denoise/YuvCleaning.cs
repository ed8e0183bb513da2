using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The last level of the <see cref="Denoiser"/>, for a 4:2:0 frame. Its colour is cleaned once for four pixels.</summary>
internal struct YuvCleaning(Job job, in Denoiser denoiser) : IRowSteps
{
    private readonly Denoiser denoiser = denoiser;
    private readonly YuvColours colours = new(job.Source.Yuv.Layout);
    private LumaNoise lumaNoise = denoiser.LumaNoise;
    private NoiseScale chromaScale = denoiser.ChromaScale;
    private YuvRows source;
    private Row<float> lumas;
    private int y;
    private RgbRows tints;

    // How far each block is cleaned.
    private Row<float> amounts;

    /// <summary>Of the current row, clean.</summary>
    public readonly Row<float> Lumas => lumas;

    /// <summary>What the clean colour of each of its blocks adds to each channel.</summary>
    public readonly RgbRows Tints => tints;

    public readonly Row<float> BlockLumas => denoiser.BlockLumas[y / 2];

    public void Start(Arena scratch)
    {
        lumaNoise.Start(scratch);
        chromaScale.Start(scratch);
        source = new(job.Source.Yuv, scratch);
        lumas = scratch.TakeRow<float>(job.Width);
        tints = RgbRows.Take(scratch, denoiser.Blues.Width, channels: 3);
        amounts = scratch.TakeRow<float>(denoiser.Blues.Width);
    }

    /// <summary>Bands start on even rows.</summary>
    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        this.y = y;
        source.ReadLuma(y, lumas);
        if (y % 2 == 0)
        {
            source.ReadColour(y, tints.B, tints.R);
            Simd.Fill(amounts, denoiser.Blues.Width, new Blocks(this, y / 2));
        }

        Simd.Run(new Pixels(lumas, denoiser.Deblocking[y], lumaNoise.MoveTo(y), amounts, job.Width));
    }

    [MethodImpl(Inline)]
    public readonly void Run(RgbRows source, RgbRows destination, int start, int end) =>
        Simd.Run(new Channels(lumas, tints, destination, start, end));

    /// <summary>Gives the amount, and turns the noisy colour into clean tints.</summary>
    private readonly struct Blocks(in YuvCleaning row, int y) : IRowFormula
    {
        private readonly BlockMeans smoothBlue = new(row.denoiser.Blues, y);
        private readonly BlockMeans smoothRed = new(row.denoiser.Reds, y);
        private readonly Row<float> lumas = row.denoiser.BlockLumas[y];
        private readonly Row<float> scales = row.chromaScale.MoveTo(y);
        private readonly RgbRows tints = row.tints;
        private readonly float threshold = row.denoiser.ChromaThreshold;
        private readonly NoiseExposure exposure = row.denoiser.Exposure;
        private readonly YuvColours colours = row.colours;

        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T blue = T.Load(tints.B, x);
            T red = T.Load(tints.R, x);
            T amount = exposure.AmountAt(T.Max(T.Load(lumas, x) + colours.GreenOf(blue, red), 0f));
            T toBlue = smoothBlue.At<T>(x) - blue;
            T toRed = smoothRed.At<T>(x) - red;
            T share = Denoiser.ColourShare(toBlue, toRed, scales.IsNull ? threshold : T.Load(scales, x) * threshold) * amount;
            blue = T.MultiplyAdd(toBlue, share, blue);
            red = T.MultiplyAdd(toRed, share, red);
            new Rgb<T>(red, colours.GreenOf(blue, red), blue).Store(tints, x);
            return amount;
        }
    }

    private readonly struct Pixels(Row<float> lumas, Deblocking.ChangeRow deblocking, Row<float> noise, Row<float> amounts, int width)
        : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            var repeating = new Repeating<T>();
            Pixels row = this;
            for (int x = 0; x < width; x += 2 * T.Count)
            {
                T amount = T.Load(amounts, x >> 1);
                row.Clean(x, repeating.Left(amount));
                row.Clean(x + T.Count, repeating.Right(amount));
            }
        }

        [MethodImpl(Inline)]
        private void Clean<T>(int x, T amount) where T : struct, ILanes<T>, IVector<T>
        {
            T luma = T.Load(lumas, x);
            T.Store(FastMath.Lerp(luma, deblocking.Apply(luma, x) - T.Load(noise, x), amount), lumas, x);
        }
    }

    private readonly struct Channels(Row<float> lumas, RgbRows tints, RgbRows destination, int start, int end) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            var repeating = new Repeating<T>();
            for (int x = start; x < end; x += 2 * T.Count)
            {
                var tint = Rgb<T>.Load(tints, x >> 1);
                Store(x, repeating.Left(tint));
                Store(x + T.Count, repeating.Right(tint));
            }
        }

        [MethodImpl(Inline)]
        private void Store<T>(int x, Rgb<T> tint) where T : struct, ILanes<T>
        {
            T luma = T.Load(lumas, x);
            (tint + new Rgb<T>(luma, luma, luma)).Saturate().Store(destination, x);
        }
    }
}
