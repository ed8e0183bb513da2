using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Cleans pyramids from coarse to fine. The full-size pixels are cleaned from those as they are rendered.</summary>
internal readonly struct Denoiser
{
    /// <summary>Reads a source that has been validated.</summary>
    /// <param name="job">Whose source it is.</param>
    /// <param name="flaws">What was found in it.</param>
    /// <param name="strength">Multiplies the thresholds and their bounds.</param>
    /// <param name="exposure">How far each tone is to be cleaned.</param>
    public Denoiser(Job job, in Flaws flaws, float strength, NoiseExposure exposure)
    {
        Exposure = exposure;
        Deblocking = new(job, flaws.Across, flaws.Down, strength);
        var pyramids = new BlockPyramids(job, Deblocking);
        var thresholds = new NoiseThresholds(job, pyramids, flaws, exposure, strength);
        BlockLumas = pyramids[0, 1].Means;
        LumaShares = SharesOf(job, pyramids[0, 1], CleanHalf(job, pyramids, thresholds, plane: 0), thresholds.At(0, 0));
        if (job.Channels > 1)
        {
            Blues = CleanHalf(job, pyramids, thresholds, plane: 1);
            Reds = CleanHalf(job, pyramids, thresholds, plane: 2);
            ChromaThreshold = thresholds.At(1, 0);
        }
    }

    public NoiseExposure Exposure { get; }

    public Deblocking Deblocking { get; }

    /// <summary>At half size, and still noisy.</summary>
    public Plane<float> BlockLumas { get; }

    public NoiseShares LumaShares { get; }

    /// <summary>Blue less luma, clean and at half size; null for grey.</summary>
    public Plane<float> Blues { get; }

    public Plane<float> Reds { get; }

    public float ChromaThreshold { get; }

    /// <summary>How far to take a colour to the smooth one. With no variances at full size, its own distance decides.</summary>
    [MethodImpl(Inline)]
    public static T ColourShare<T>(T toBlue, T toRed, T threshold) where T : struct, ILanes<T>
    {
        T share = NoiseShares.Of(T.MultiplyAdd(toBlue, toBlue, toRed * toRed), threshold);

        // One pixel's noise scatters more than a window's, so the switch is made steeper.
        return share * share * T.MultiplyAdd(share, -2f, 3f);
    }

    /// <summary>Renders the clean picture, through any further loops.</summary>
    public void Render<TSteps>(Job job, TSteps further) where TSteps : struct, IRowSteps
    {
        if (job.Source.HasHalfSizeColour)
        {
            job.RenderRowsAnew(new InTurn<YuvCleaning, TSteps>(new(job, this), further));
        }
        else
        {
            job.RenderRows(new InTurn<RgbCleaning, TSteps>(new(this), further));
        }
    }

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
                from.PrefetchAhead(x, T.Count);
                to.PrefetchAhead(x, T.Count);
                T.Store(FastMath.Lerp(T.Load(from, x), doubling.Smooth(below, x), doubling.Repeated(share, x)), to, x);
            }
        }
    }
}
