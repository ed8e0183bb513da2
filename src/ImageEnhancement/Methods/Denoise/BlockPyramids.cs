using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The mean and the variance of each 2 × 2 block of a larger plane. The rows of the means have mirrored margins.</summary>
internal readonly record struct BlockLevel(Plane<float> Means, Plane<float> Variances)
{
    public static BlockLevel Below(int width, int height, Arena scratch, bool hasVariances = true)
    {
        Plane<float> Half(int margin) => scratch.TakePlane<float>((width + 1) / 2, (height + 1) / 2, margin);
        return new(Half(margin: 1), hasVariances ? Half(margin: 0) : default);
    }
}

/// <summary>Luma, blue − luma and red − luma, as pyramids that start at half size. Grey has only luma.</summary>
internal readonly struct BlockPyramids
{
    private const int Depth = NoiseThresholds.LevelCount + 1;

    private readonly Row<BlockLevel> levels;

    /// <summary>Reads a source that has been validated.</summary>
    public BlockPyramids(Job job, Deblocking deblocking)
    {
        levels = job.Scratch.TakeZeroed<BlockLevel>(3 * Depth);
        for (int plane = 0; plane < job.Channels; plane++)
        {
            this[plane, 1] = BlockLevel.Below(job.Width, job.Height, job.Scratch, hasVariances: plane == 0);
            this[plane, 2] = BlockLevel.Below(this[plane, 1].Means.Width, this[plane, 1].Means.Height, job.Scratch);
        }

        if (job.Source.HasHalfSizeColour)
        {
            job.ForEachBand(2 * job.Width, this[0, 1].Means.Height, new YuvPass(job, this, deblocking));
        }
        else
        {
            job.ForEachBand(2 * job.Width, this[0, 1].Means.Height, new RgbPass(job, this, deblocking));
        }

        for (int plane = 0; plane < job.Channels; plane++)
        {
            for (int level = 2; level < FirstLevel(plane) + NoiseThresholds.LevelCount; level++)
            {
                Plane<float> larger = this[plane, level].Means;
                BlockLevel smaller = this[plane, level + 1] = BlockLevel.Below(larger.Width, larger.Height, job.Scratch);
                job.ForEachBand(larger.Width, smaller.Means.Height, new PlanePass(larger, smaller));
            }
        }
    }

    /// <summary>Level 1 is half size.</summary>
    public ref BlockLevel this[int plane, int level] => ref levels[plane * Depth + level - 1];

    /// <summary>The finest level at which a plane's noise is measured.</summary>
    public static int FirstLevel(int plane) => plane == 0 ? 0 : 1;

    [MethodImpl(Inline)]
    public static Rgb<T> ToRgb<T>(T luma, T blue, T red) where T : struct, ILanes<T> =>
        new(luma + red, T.MultiplyAdd(red, -0.299f / 0.587f, T.MultiplyAdd(blue, -0.114f / 0.587f, luma)), luma + blue);

    /// <summary>Takes two neighbouring vectors of each of two rows.</summary>
    [MethodImpl(Inline)]
    private static void StoreBlocks<T>(T a, T b, T c, T d, Row<float> means, Row<float> variances, int x)
        where T : struct, ILanes<T>, IVector<T>
    {
        T mean = T.AddPairs(a + c, b + d) * 0.25f;
        T squares = T.AddPairs(T.MultiplyAdd(a, a, c * c), T.MultiplyAdd(b, b, d * d));
        means.PrefetchAhead(x, T.Count);
        variances.PrefetchAhead(x, T.Count);
        T.Store(mean, means, x);
        T.Store(squares * 0.25f - mean * mean, variances, x);
    }

    [MethodImpl(Inline)]
    private static void HalveRow(Plane<float> larger, BlockLevel smaller, int y)
    {
        Simd.Run(new PlaneBlocks(larger, smaller, y));
        Mirror.Extend(smaller.Means[y], smaller.Means.Width, 1);
    }

    /// <summary>Takes each pair of half-size rows on to the next level, while they are in the cache.</summary>
    [MethodImpl(HotLoop)]
    private void FinishRow(int y, int planes)
    {
        for (int plane = 0; plane < planes; plane++)
        {
            Plane<float> half = this[plane, 1].Means;
            Mirror.Extend(half[y], half.Width, 1);
            if (y % 2 == 1 || y == half.Height - 1)
            {
                HalveRow(half, this[plane, 2], y / 2);
            }
        }
    }

    private readonly struct RgbPass(Job job, BlockPyramids pyramids, Deblocking deblocking) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var upper = new PixelRows(job.Source, band.Scratch);
            var lower = new PixelRows(job.Source, band.Scratch);
            BlockLevel luma = pyramids[0, 1];
            foreach (int y in band)
            {
                Row<float> blues = job.Channels == 1 ? default : pyramids[1, 1].Means[y];
                Row<float> reds = job.Channels == 1 ? default : pyramids[2, 1].Means[y];
                RgbRows above = upper.Read(2 * y);
                RgbRows below = lower.Read(Mirror.Index(2 * y + 1, job.Height));
                var means = new RgbRows(luma.Means[y], blues, reds);
                Simd.Run(new PixelBlocks(
                    above, below, deblocking[2 * y], deblocking[2 * y + 1], means, luma.Variances[y], luma.Means.Width));
                pyramids.FinishRow(y, job.Channels);
            }
        }
    }

    /// <summary>The frame holds the colour planes already.</summary>
    private readonly struct YuvPass(Job job, BlockPyramids pyramids, Deblocking deblocking) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var source = new YuvRows(job.Source.Yuv, band.Scratch);
            Plane<float> pair = band.Scratch.TakeRing<float>(job.Width, job.Height, kept: 2);
            foreach (int y in band)
            {
                for (int row = 2 * y; row < Math.Min(2 * y + 2, job.Height); row++)
                {
                    source.ReadLuma(row, pair[row]);
                    deblocking.Apply(row, pair[row]);
                }

                Simd.Run(new PlaneBlocks(pair, pyramids[0, 1], y));
                source.ReadColour(2 * y, pyramids[1, 1].Means[y], pyramids[2, 1].Means[y]);
                pyramids.FinishRow(y, planes: 3);
            }
        }
    }

    private readonly struct PixelBlocks(
        RgbRows upper,
        RgbRows lower,
        Deblocking.ChangeRow upperChanges,
        Deblocking.ChangeRow lowerChanges,
        RgbRows means,
        Row<float> variances,
        int width) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            RgbRows above = upper;
            RgbRows below = lower;
            RgbRows to = means;
            for (int x = 0; x < width; x += T.Count)
            {
                Rgb<T> a = Rgb<T>.Load(above, 2 * x).Saturate();
                Rgb<T> c = Rgb<T>.Load(below, 2 * x).Saturate();
                T lumaA = a.Luma;
                T lumaC = c.Luma;
                T leftBlue = a.B + c.B - (lumaA + lumaC);
                T leftRed = a.R + c.R - (lumaA + lumaC);
                Rgb<T> b = Rgb<T>.Load(above, 2 * x + T.Count).Saturate();
                Rgb<T> d = Rgb<T>.Load(below, 2 * x + T.Count).Saturate();
                T lumaB = b.Luma;
                T lumaD = d.Luma;
                if (!to.G.IsNull)
                {
                    T.Store(T.AddPairs(leftBlue, b.B + d.B - (lumaB + lumaD)) * 0.25f, to.G, x);
                    T.Store(T.AddPairs(leftRed, b.R + d.R - (lumaB + lumaD)) * 0.25f, to.B, x);
                }

                lumaA = upperChanges.Apply(lumaA, 2 * x);
                lumaB = upperChanges.Apply(lumaB, 2 * x + T.Count);
                lumaC = lowerChanges.Apply(lumaC, 2 * x);
                lumaD = lowerChanges.Apply(lumaD, 2 * x + T.Count);
                StoreBlocks(lumaA, lumaB, lumaC, lumaD, to.R, variances, x);
            }
        }
    }

    private readonly struct PlanePass(Plane<float> larger, BlockLevel smaller) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                HalveRow(larger, smaller, y);
            }
        }
    }

    private readonly struct PlaneBlocks(Plane<float> larger, BlockLevel smaller, int y) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Row<float> above = larger[2 * y];
            Row<float> below = larger.Mirrored(2 * y + 1);
            Row<float> means = smaller.Means[y];
            Row<float> variances = smaller.Variances[y];
            for (int x = 0; x < smaller.Means.Width; x += T.Count, above += 2 * T.Count, below += 2 * T.Count)
            {
                StoreBlocks(T.Load(above, 0), T.Load(above, T.Count), T.Load(below, 0), T.Load(below, T.Count), means, variances, x);
            }
        }
    }
}
