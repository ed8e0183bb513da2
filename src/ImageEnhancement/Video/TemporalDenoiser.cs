using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Averages each pixel over time. It keeps two <see cref="RunningMean"/>s, since a frame that fails or is cancelled must leave no trace.
/// </summary>
internal sealed class TemporalDenoiser
{
    private const int MapStep = Job.NoiseScaleStep;

    // Real noise lingers from frame to frame, so the mean is never quite as clean as its variance says.
    private const float LeastNoiseScale = 0.3f;

    // In levels. Compression freezes the quietest parts, so they hide its errors, which show as flicker and all at once at a keyframe.
    private const float LeastCodingError = 0.8f;
    private const float CodingErrorAtKeyframe = 2.6f;

    // As fast as the mean takes such a change in.
    private const float ErrorLeftPerFrame = 0.92f;

    private (RunningMean? Mean, float CodingError) past;
    private (RunningMean? Mean, float CodingError) pending;
    private RunningMean? earlier;

    /// <summary>Adds the job's source to the mean. Nothing is remembered until <see cref="Accept"/>.</summary>
    /// <param name="job">Whose source is the new frame.</param>
    /// <param name="change">How it differs from the last.</param>
    /// <param name="noiseScales">A small map of the noise that is left, as a share of one frame's; null at a start.</param>
    public Frame Add(Job job, SceneChange change, out Plane<short> noiseScales)
    {
        job.Validate();
        RunningMean mean = pending.Mean?.Suits(job.Source) == true ? pending.Mean : RunningMean.For(job.Source);
        float lingering = Math.Max(past.CodingError * ErrorLeftPerFrame, LeastCodingError);
        pending = (mean, change.Kind == ChangeKind.Jolt ? CodingErrorAtKeyframe : lingering);
        earlier = past.Mean?.Suits(job.Source) == true ? past.Mean : RunningMean.For(job.Source);
        bool startsAfresh = change.Renewal == 1 || earlier != past.Mean;
        float error = job.Original.IsEightBit ? pending.CodingError * Levels.One * RunningMean.Unit : 0;
        mean.Follow(job, earlier, leastNoise: startsAfresh ? null : 3 * error * error);
        noiseScales = startsAfresh ? default : NoiseScales(job, mean.Variances);
        return startsAfresh ? job.Source : mean.Frame;
    }

    public void Accept() => (past, pending.Mean) = (pending, earlier);

    [MethodImpl(HotLoop)]
    private static Plane<short> NoiseScales(Job job, Plane<ushort> variances)
    {
        Plane<short> map = job.Scratch.TakePlane<short>(Parts.Covering(job.Width, MapStep), Parts.Covering(job.Height, MapStep));
        Row<float> sampled = job.Scratch.TakeRow<float>(map.Width);
        int step = variances.Width < job.Width || variances.Height < job.Height ? MapStep / 2 : MapStep;
        for (int y = 0; y < map.Height; y++)
        {
            Row<ushort> from = variances[Math.Min(y * step + step / 2, variances.Height - 1)];
            for (int x = 0; x < map.Width; x++)
            {
                sampled[x] = from[Math.Min(x * step + step / 2, variances.Width - 1)];
            }

            Simd.Fill(sampled, map.Width, new ScaleOfVariance(sampled));
            FixedPoint.Convert(sampled, map[y], map.Width);
        }

        return map;
    }

    private readonly struct ScaleOfVariance(Row<float> variances) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Max(T.Sqrt(T.Load(variances, x) * (1 / RunningMean.Unit)), LeastNoiseScale);
    }
}
