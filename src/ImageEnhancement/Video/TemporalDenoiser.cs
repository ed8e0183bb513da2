using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Averages each pixel over time. It keeps two <see cref="RunningMean"/>s, since a frame that fails or is cancelled must leave no trace.
/// </summary>
internal sealed class TemporalDenoiser
{
    private const int MapStep = 8;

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
        pending = pending?.Suits(job.Source) == true ? pending : RunningMean.For(job.Source);
        if (isCut || past?.Suits(job.Source) != true)
        {
            pending.Start(job);
            noiseScales = default;
            return job.Source;
        }

        pending.Follow(job, past);
        noiseScales = NoiseScales(job, pending.Variances);
        return pending.Frame;
    }

    public void Accept() => (past, pending) = (pending, past);

    [MethodImpl(HotLoop)]
    private static Plane<float> NoiseScales(Job job, Plane<ushort> variances)
    {
        Plane<float> map = job.Scratch.TakePlane<float>(Parts.Covering(job.Width, MapStep), Parts.Covering(job.Height, MapStep));
        int step = variances.Width < job.Width || variances.Height < job.Height ? MapStep / 2 : MapStep;
        for (int y = 0; y < map.Height; y++)
        {
            Row<ushort> from = variances[Math.Min(y * step + step / 2, variances.Height - 1)];
            Row<float> to = map[y];
            for (int x = 0; x < map.Width; x++)
            {
                to[x] = from[Math.Min(x * step + step / 2, variances.Width - 1)];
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
}
