using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Averages each pixel over time, by a Kalman filter: the mean counts for as much as it is less noisy than the new frame.
/// Where a 5 × 5 patch differs from the mean by more than noise explains, the mean is taken to be that much out of date.
/// </summary>
internal sealed class TemporalDenoiser
{
    private const int Radius = 2;
    private const int RingRows = 8;
    private const int MapStep = 8;

    // A patch's surprise scatters around 1, so only what exceeds this counts as motion.
    private const float MostSurpriseOfColourNoise = 1.38f;
    private const float MostSurpriseOfGreyNoise = 1.6f;
    private const float DistrustPerSurprise = 3.5f;

    // Keeps the mean to about a dozen frames, so that it follows slow changes.
    private const float DriftPerFrame = 0.005f;

    // Real noise lingers from frame to frame, so the mean is never quite as clean as its variance says.
    private const float LeastNoiseScale = 0.3f;

    private RunningMean? past;
    private RunningMean? pending;

    /// <summary>Adds the job's source to the mean. Nothing is remembered until <see cref="Accept"/>.</summary>
    /// <param name="job">Whose source is the new frame.</param>
    /// <param name="isCut">Whether to start afresh.</param>
    /// <param name="noiseScales">A small map of the noise that is left, as a share of one frame's; null after a cut.</param>
    public Frame Add(Job job, bool isCut, out Plane<float> noiseScales)
    {
        job.Validate();
        pending = pending?.Shape == job.Source.Shape ? pending : new(job.Source.Shape);
        if (isCut || past is null)
        {
            job.ForEachBand(new FirstPass(job, pending));
            noiseScales = default;
            return job.Source;
        }

        Point shift = CameraMotion.Shift(job, past);
        job.ForEachBand(new Pass(job, past, shift, pending, FrameNoise.Variance(job, past, shift)));
        noiseScales = NoiseScales(job, pending.Variances);
        return pending.Frame;
    }

    public void Accept() => (past, pending) = (pending, past);

    [MethodImpl(HotLoop)]
    private static Plane<float> NoiseScales(Job job, Plane<ushort> variances)
    {
        Plane<float> map = job.Scratch.TakePlane<float>((job.Width + MapStep - 1) / MapStep, (job.Height + MapStep - 1) / MapStep);
        for (int y = 0; y < map.Height; y++)
        {
            Row<ushort> from = variances[Math.Min(y * MapStep + MapStep / 2, job.Height - 1)];
            Row<float> to = map[y];
            for (int x = 0; x < map.Width; x++)
            {
                to[x] = from[Math.Min(x * MapStep + MapStep / 2, job.Width - 1)];
            }

            Simd.Fill(to, map.Width, new ScaleOfVariance(to));
        }

        return map;
    }

    private readonly struct ScaleOfVariance(Row<float> variances) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Max(T.Sqrt(T.Load(variances, x) * (1 / RunningMean.Unit)), LeastNoiseScale);
    }

    private readonly struct FirstPass(Job job, RunningMean mean) : IBandPass
    {
        public void Run(Band band)
        {
            var source = new PixelRows(job.Source, band.Scratch);
            foreach (int y in band)
            {
                Simd.Run(new Start(source.Read(y), mean[y], job.Width));
                mean.Finish(y);
            }
        }
    }

    private readonly struct Start(RgbRows pixels, MeanRow mean, int width) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < width; x += T.Count)
            {
                mean.Store(Rgb<T>.Load(pixels, x).Saturate() * RunningMean.Unit, 1f, x);
            }
        }
    }

    private readonly struct Pass(Job job, RunningMean past, Point shift, RunningMean next, float noise) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            Arena scratch = band.Scratch;
            float tolerated = job.Channels == 1 ? MostSurpriseOfGreyNoise : MostSurpriseOfColourNoise;
            int width = job.Width;
            Plane<float> surprises = scratch.TakeRing<float>(width, job.Height, RingRows);
            Taps box = Taps.Box(scratch, Radius);
            var patches = new SeparableRows(surprises, box, box, scratch);

            // A row is read when it enters the patch, and used when it reaches the centre.
            Row<PixelRows> readers = scratch.Take<PixelRows>(Radius + 1);
            Row<RgbRows> pixels = scratch.Take<RgbRows>(Radius + 1);
            for (int i = 0; i <= Radius; i++)
            {
                readers[i] = new(job.Source, scratch);
            }

            int entering = Math.Max(band.Top - Radius, 0);
            foreach (int y in band)
            {
                for (; entering <= Math.Min(y + Radius, job.Height - 1); entering++)
                {
                    RgbRows row = pixels[entering % (Radius + 1)] = readers[entering % (Radius + 1)].Read(entering);
                    Simd.Fill(surprises[entering], width, new Surprise(row, past.Shifted(entering, shift)));
                }

                patches.MoveTo(y);
                Simd.Run(new Update(
                    pixels[y % (Radius + 1)], patches, past.Shifted(y, shift), next[y], width, 1 / Math.Max(noise, 1), tolerated));
                next.Finish(y);
            }
        }
    }

    private readonly struct Update(
        RgbRows pixels, SeparableRows patches, MeanRow past, MeanRow next, int width, float perNoise, float tolerated) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            RgbRows row = pixels;
            SeparableRows surprise = patches;
            MeanRow from = past;
            MeanRow to = next;
            int end = width;
            for (int x = 0; x < end; x += T.Count)
            {
                to.PrefetchAhead(x, T.Count);
                T motion = T.Max(T.MultiplyAdd(surprise.At<T>(x), perNoise, -tolerated), 0f);
                T doubt = T.MultiplyAdd(motion * (motion + 1f), DistrustPerSurprise, from.VarianceAt<T>(x) + DriftPerFrame);
                T share = doubt / (doubt + 1f);
                to.Store(from.ColourAt<T>(x) + from.ChangeAt<T>(x, row) * share, variance: share, x);
            }
        }
    }
}
