using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Cleans pyramids from coarse to fine, and the full-size pixels as they are rendered.</summary>
internal struct Denoiser : IRowSteps
{
    private readonly Plane<float> deblocked;
    private readonly Plane<float> blues;
    private readonly Plane<float> reds;
    private readonly float chromaThreshold;
    private readonly NoiseExposure exposure;
    private NoiseShares lumaShares;
    private Row<float> shares;
    private int y;

    /// <summary>Reads a source that has been validated.</summary>
    /// <param name="job">Whose source it is.</param>
    /// <param name="flaws">What was found in it.</param>
    /// <param name="strength">Multiplies the thresholds and their bounds.</param>
    /// <param name="exposure">How far each tone is to be cleaned.</param>
    public Denoiser(Job job, in Flaws flaws, float strength, NoiseExposure exposure)
    {
        this.exposure = exposure;
        deblocked = Deblocking.LumaOf(job, flaws.Across, flaws.Down, strength);
        var pyramids = new BlockPyramids(job, deblocked);
        var thresholds = new NoiseThresholds(job, pyramids, flaws, exposure, strength);
        lumaShares = SharesOf(job, pyramids[0, 1], CleanHalf(job, pyramids, thresholds, plane: 0), thresholds.At(0, 0));
        if (job.Channels > 1)
        {
            blues = CleanHalf(job, pyramids, thresholds, plane: 1);
            reds = CleanHalf(job, pyramids, thresholds, plane: 2);
            chromaThreshold = thresholds.At(1, 0);
        }
    }

    public void Start(Arena scratch) => lumaShares.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        this.y = y;
        shares = lumaShares.MoveTo(y);
    }

    [MethodImpl(Inline)]
    public readonly void Run(RgbRows source, RgbRows destination, int start, int end) =>
        Simd.Run(new PixelCleaning(this, source, destination, start, end));

    private static NoiseShares SharesOf(Job job, BlockLevel blocks, Plane<float> clean, float threshold) =>
        new(blocks, clean, threshold, NoiseScale.Of(job, clean.Width, clean.Height));

    /// <summary>Spoils the pyramid of colour, whose levels are cleaned in place.</summary>
    private static Plane<float> CleanHalf(Job job, BlockPyramids pyramids, NoiseThresholds thresholds, int plane)
    {
        int smallest = BlockPyramids.FirstLevel(plane) + NoiseThresholds.LevelCount;
        Plane<float> clean = pyramids[plane, smallest].Means;
        for (int level = smallest - 1; level > 0; level--)
        {
            // The next finer level is judged against the noisy means of this one, unless it is colour at full size.
            Plane<float> noisy = pyramids[plane, level].Means;
            Plane<float> result = plane > 0 && level == 1 ? noisy : job.Scratch.TakePlane<float>(noisy.Width, noisy.Height, margin: 1);
            NoiseShares shares = SharesOf(job, pyramids[plane, level + 1], clean, thresholds.At(plane, level));
            job.ForEachBand(noisy.Width, noisy.Height, new LevelPass(noisy, shares, result));
            clean = result;
        }

        return clean;
    }

    private readonly struct LevelPass(Plane<float> noisy, NoiseShares template, Plane<float> result) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            NoiseShares shares = template;
            shares.Start(band.Scratch);
            foreach (int y in band)
            {
                Simd.Run(new LevelCleaning(noisy[y], new(shares.Clean, y), shares.MoveTo(y), result[y], noisy.Width));
                Mirror.Extend(result[y], noisy.Width, 1);
            }
        }
    }

    private readonly struct LevelCleaning(Row<float> noisy, DoubledRow smooth, Row<float> shares, Row<float> result, int width) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            var doubling = new Doubling<T>();
            Row<float> from = noisy;
            DoubledRow below = smooth;
            Row<float> share = shares;
            Row<float> to = result;
            int end = width;
            for (int x = 0; x < end; x += T.Count)
            {
                T.Store(FastMath.Lerp(T.Load(from, x), doubling.Smooth(below, x), doubling.Repeated(share, x)), to, x);
            }
        }
    }

    private readonly struct PixelCleaning(in Denoiser denoiser, RgbRows source, RgbRows destination, int start, int end) : IKernel
    {
        private readonly Row<float> lumas = denoiser.deblocked.IsNull ? default : denoiser.deblocked[denoiser.y];
        private readonly DoubledRow smoothLuma = new(denoiser.lumaShares.Clean, denoiser.y);
        private readonly DoubledRow smoothBlue = denoiser.blues.IsNull ? default : new(denoiser.blues, denoiser.y);
        private readonly DoubledRow smoothRed = denoiser.reds.IsNull ? default : new(denoiser.reds, denoiser.y);
        private readonly Row<float> shares = denoiser.shares;
        private readonly Row<float> scales = denoiser.lumaShares.Scales;
        private readonly float chromaThreshold = denoiser.chromaThreshold;
        private readonly NoiseExposure exposure = denoiser.exposure;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            var doubling = new Doubling<T>();
            RgbRows from = source;
            RgbRows to = destination;
            for (int x = start; x < end; x += T.Count)
            {
                from.PrefetchAhead(x, T.Count);
                var pixel = Rgb<T>.Load(from, x);
                T amount = exposure.AmountAt(pixel.G);
                T luma = pixel.Luma;
                T blue = pixel.B - luma;
                T red = pixel.R - luma;
                if (!smoothBlue.Near.IsNull)
                {
                    // Colour has no variances at full size, so each pixel is judged by its own distance from the smooth colour.
                    T toBlue = doubling.Smooth(smoothBlue, x) - blue;
                    T toRed = doubling.Smooth(smoothRed, x) - red;
                    T threshold = scales.IsNull ? chromaThreshold : doubling.Repeated(scales, x) * chromaThreshold;
                    T share = NoiseShares.Of(T.MultiplyAdd(toBlue, toBlue, toRed * toRed), threshold);

                    // One pixel's noise scatters more than a window's, so the switch is made steeper.
                    share *= share * T.MultiplyAdd(share, -2f, 3f) * amount;
                    blue = T.MultiplyAdd(toBlue, share, blue);
                    red = T.MultiplyAdd(toRed, share, red);
                }

                T noisy = lumas.IsNull ? luma : T.Load(lumas, x);
                T clean = FastMath.Lerp(noisy, doubling.Smooth(smoothLuma, x), doubling.Repeated(shares, x) * exposure.LumaNoiseRemoved);
                BlockPyramids.ToRgb(FastMath.Lerp(luma, clean, amount), blue, red).Saturate().Store(to, x);
            }
        }
    }
}
