using System.Numerics;

namespace ImageEnhancement;

/// <summary>
/// The bright-pass filter: the weighted mean of the neighbours that are at least as bright as the centre. A weight depends
/// on levels alone, so the mean is the patch's histogram dotted with one row of weights, whatever the patch's size.
/// </summary>
internal static class BrightPass
{
    // Narrow enough for a strip's histograms to stay in the first-level cache.
    private const int StripWidth = 64;

    // Pixels that share one loop, and so one hard-to-predict branch.
    private const int Group = 4;

    /// <summary>Raises the lightness plane to the illumination, in place, and measures that.</summary>
    public static Measurement Apply(Job job, Measurement lightness, int radius)
    {
        Plane<float> weights = NeighbourWeights.Of(job, lightness);
        Measurement light = lightness with { Levels = job.Scratch.TakePlane<byte>(job.Width, job.Height, margin: 1), Histogram = Histogram.Take(job.Scratch) };
        Mirror.Extend(lightness.Levels, radius);
        if ((2 * radius + 1) * (2 * radius + 1) <= byte.MaxValue)
        {
            job.ForEachBand(new Pass<byte>(lightness.Levels, weights, radius, light));
        }
        else
        {
            job.ForEachBand(new Pass<ushort>(lightness.Levels, weights, radius, light));
        }

        return light;
    }

    private readonly struct Pass<TCount>(Plane<byte> levels, Plane<float> weights, int radius, Measurement light) : IBandPass
        where TCount : unmanaged, IBinaryInteger<TCount>
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var patches = new PatchHistograms<TCount>(levels, radius, StripWidth, band.Scratch);
            var counter = new LevelCounter(band.Scratch);
            Row<float> norms = band.Scratch.Take<float>(StripWidth * Simd.Block), rises = band.Scratch.Take<float>(StripWidth * Simd.Block);
            for (int left = 0; left < levels.Width; left += StripWidth)
            {
                int width = Math.Min(StripWidth, levels.Width - left);
                patches.StartStrip(left, width, band.Top);
                foreach (int y in band)
                {
                    patches.MoveTo(y);
                    Simd.Run(new Kernel<TCount>(
                        patches.Histograms, patches.Headroom, levels[y] + left, width, weights, norms, rises, light.Intensity[y] + left, light.Levels[y] + left));
                    counter.Add(light.Levels[y] + left, width);
                }
            }

            counter.MoveInto(light.Histogram);
        }
    }

    private readonly struct Kernel<TCount>(
        Row<TCount> histograms, Row<byte> headroom, Row<byte> centres, int width, Plane<float> weights,
        Row<float> norms, Row<float> rises, Row<float> light, Row<byte> lightLevels) : IKernel
        where TCount : unmanaged
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            int lanesPerPixel = Math.Max(T.Count / Group, 1);
            for (int x = 0; x < width; x += Group)
            {
                Dot<T> a = DotOf<T>(x), b = DotOf<T>(x + 1), c = DotOf<T>(x + 2), d = DotOf<T>(x + 3);
                T rise = T.Indices;
                for (int i = 0, last = Math.Max(Math.Max((int)headroom[x], headroom[x + 1]), Math.Max((int)headroom[x + 2], headroom[x + 3])); i <= last; i += T.Count, rise += T.Count)
                {
                    a.Add(i, rise);
                    b.Add(i, rise);
                    c.Add(i, rise);
                    d.Add(i, rise);
                }

                Fold(a.Norm, b.Norm, c.Norm, d.Norm, norms + x * lanesPerPixel);
                Fold(a.Rise, b.Rise, c.Rise, d.Rise, rises + x * lanesPerPixel);
            }

            for (; lanesPerPixel > 1; lanesPerPixel /= 2)
            {
                for (int i = 0; i < width * lanesPerPixel / 2; i += T.Count)
                {
                    T.Store(T.AddPairs(T.Load(norms, 2 * i), T.Load(norms, 2 * i + T.Count)), norms, i);
                    T.Store(T.AddPairs(T.Load(rises, 2 * i), T.Load(rises, 2 * i + T.Count)), rises, i);
                }
            }

            for (int x = 0; x < width; x += T.Count)
            {
                // Adding the mean rise to the unrounded lightness keeps deep input from banding.
                T rise = T.Load(rises, x) / T.Load(norms, x), lightness = T.Load(light, x), level = T.Load(centres, x);
                T.Store(T.MultiplyAdd(rise, Levels.One, lightness), light, x);

                // Rounding the small part alone keeps its precision, which decides the level near a half.
                T aboveLevel = rise + T.MultiplyAdd(lightness, Levels.Top, 0f - level);
                T.Store(T.Min(level + T.Max(T.Floor(aboveLevel + 0.5f), 0f), Levels.Top), lightLevels, x);
            }
        }

        /// <summary>Starts summing the lanes of four pixels, and stores what is left of each in order.</summary>
        [MethodImpl(Inline)]
        private static void Fold<T>(T a, T b, T c, T d, Row<float> target) where T : struct, ILanes<T>, IVector<T>
        {
            if (T.Count >= Group)
            {
                T.Store(T.AddPairs(T.AddPairs(a, b), T.AddPairs(c, d)), target, 0);
            }
            else
            {
                (target[0], target[1], target[2], target[3]) = (a[0], b[0], c[0], d[0]);
            }
        }

        [MethodImpl(Inline)]
        private Dot<T> DotOf<T>(int x) where T : struct, ILanes<T>, IVector<T> => new(histograms + (x * Levels.Count + centres[x]), weights[centres[x]]);

        /// <summary>The denominator and numerator of Eq. 10 for one pixel, with levels counted up from its own.</summary>
        [method: MethodImpl(Inline)]
        private struct Dot<T>(Row<TCount> counts, Row<float> weights) where T : struct, ILanes<T>, IVector<T>
        {
            public T Norm = 0f, Rise = 0f;

            [MethodImpl(Inline)]
            public void Add(int i, T rise)
            {
                T count = typeof(TCount) == typeof(byte) ? T.Load(counts.As<byte>(), i) : T.Load(counts.As<ushort>(), i);
                T weight = count * T.Load(weights, i);
                Norm += weight;
                Rise = T.MultiplyAdd(weight, rise, Rise);
            }
        }
    }
}
