using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>
/// Enhances one stream of frames without flicker, by easing what the method decides over time. Pixels are never mixed
/// between frames, unless <see cref="TemporalDenoising"/> is set. Unlike other enhancers it has state: give each stream its own,
/// and call it from one thread at a time.
/// </summary>
public sealed class VideoEnhancer : Enhancer, IStreamState
{
    private readonly Enhancer enhancer;
    private readonly DecisionHistory history = new();
    private readonly SceneCutDetector cuts = new();
    private readonly SurveySchedule surveys = new();
    private readonly TemporalDenoiser temporal = new();
    private int busy;

    /// <summary>Wraps a built-in enhancer or a pipeline. An enhancer of your own, alone or as a stage, runs afresh on each frame.</summary>
    public VideoEnhancer(IEnhancer enhancer)
    {
        ArgumentNullException.ThrowIfNull(enhancer);
        this.enhancer = CustomStage.Adapt(enhancer);
    }

    /// <summary>
    /// How long decisions take to go 63% of the way after a change, from zero (no smoothing) to an hour. The default is half a
    /// second.
    /// </summary>
    public TimeSpan ResponseTime
    {
        get;
        init => field = value >= TimeSpan.Zero && value <= TimeSpan.FromHours(1)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(ResponseTime), value, "ResponseTime must be from zero to an hour.");
    } = TimeSpan.FromSeconds(0.5);

    /// <summary>
    /// The stream's rate, from 0.001 to 10,000, which turns <see cref="ResponseTime"/> into frames. The clock is never read. The
    /// default is 30.
    /// </summary>
    public double FramesPerSecond { get; init => field = Setting.InRange(value, 0.001, 10_000); } = 30;

    /// <summary>
    /// The time from the last frame to the next one, for a camera or a file whose rate varies. Set it before each frame, from
    /// the timestamps; it holds until it is set again. The default, null, is one frame at <see cref="FramesPerSecond"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative.</exception>
    public TimeSpan? TimeSinceLastFrame
    {
        get;
        set => field = value < TimeSpan.Zero
            ? throw new ArgumentOutOfRangeException(nameof(TimeSinceLastFrame), value, "TimeSinceLastFrame cannot be negative.")
            : value;
    }

    /// <summary>
    /// Averages noise away over time, before the method runs, wherever the picture stands still. It keeps 7 bytes a pixel for
    /// 4:2:0 frames, and 16 for other colour. The default is false.
    /// </summary>
    public bool TemporalDenoising { get; init; }

    internal override bool ExpectsSrgb => enhancer.ExpectsSrgb;

    /// <summary>Treats the next frame as the first, as after a seek. A scene cut or a change of size does this by itself.</summary>
    public void Reset() => cuts.Forget();

    void IStreamState.AcceptFrame()
    {
        cuts.Accept();
        surveys.Accept();
        history.Accept();
        temporal.Accept();
    }

    internal override void Run(Job job)
    {
        if (Interlocked.Exchange(ref busy, 1) == 1)
        {
            throw new InvalidOperationException("A VideoEnhancer takes one frame at a time. Give each stream its own.");
        }

        try
        {
            bool isCut = cuts.Look(job);
            double seconds = TimeSinceLastFrame?.TotalSeconds ?? 1 / FramesPerSecond;
            float share = isCut || ResponseTime == TimeSpan.Zero ? 1 : (float)(1 - Math.Exp(-seconds / ResponseTime.TotalSeconds));
            history.BeginFrame(share, isAsBefore: !surveys.IsDue(share, cuts.Light()));
            job.History = history;
            Plane<float> noiseScales = job.NoiseScales;
            Frame source = TemporalDenoising ? temporal.Add(job, isCut, out noiseScales) : job.Source;
            using (Job step = job.BeginStep(source, job.Destination))
            {
                step.NoiseScales = noiseScales;
                enhancer.Run(step);
            }

            job.Enlist(this);
        }
        finally
        {
            Volatile.Write(ref busy, 0);
        }
    }
}
