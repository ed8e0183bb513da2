namespace ImageEnhancement.Cli.Video;

/// <summary>Enhances the frames of one clip in order, easing by their own times.</summary>
internal sealed class FrameEnhancer
{
    private readonly VideoEnhancer video;
    private readonly IEnhancer blended;
    private readonly FrameClock clock;
    private readonly EnhanceOptions options;
    private readonly byte[] spare;

    public FrameEnhancer(VideoJob job, Transcoding plan)
    {
        Choice choice = job.Shared.Choice;
        video = new(choice.Method) { TemporalDenoising = job.TemporalDenoising };
        blended = choice.Blend(video);
        FirstFrame = job.Shared.Explains ? new(blended) : null;
        clock = new(usualGap: 1 / plan.Clip.Rate.PerSecond);
        spare = new byte[plan.Frames is { IsRgb: false, Layout.Format: YuvFormat.P010 } ? plan.Frames.ByteCount : 0];

        // The encoder needs most of the cores, and waking helpers for a busy machine only costs.
        int threads = job.Shared.Enhance.MaxDegreeOfParallelism is > 0 and var allowed ? allowed : Environment.ProcessorCount;
        options = job.Shared.Enhance with { MaxDegreeOfParallelism = Math.Max(threads / 2, 1) };
    }

    public int Count { get; private set; }

    /// <summary>Null unless the user asked what was decided.</summary>
    public Explained? FirstFrame { get; }

    public void Enhance(VideoFrame frame)
    {
        (frame.Time, double sinceLast) = clock.Next(frame.Time);
        video.TimeSinceLastFrame = TimeSpan.FromSeconds(sinceLast);
        frame.Enhance(Count == 0 ? FirstFrame ?? blended : blended, spare, options);
        Count++;
    }
}
