using ImageEnhancement.IO;

namespace ImageEnhancement.Cli.Video;

/// <summary>Enhances the frames of one clip in order, easing by their own times.</summary>
internal sealed class FrameEnhancer
{
    private readonly VideoEnhancer video;
    private readonly IEnhancer blended;
    private readonly Explainer? explainer;
    private readonly FrameClock clock;
    private readonly EnhanceOptions options;
    private readonly byte[] spare;

    public FrameEnhancer(VideoJob job, Transcoding plan)
    {
        Choice choice = job.Shared.Choice;
        video = new(choice.Method) { TemporalDenoising = job.TemporalDenoising };
        blended = choice.Blend(video);
        explainer = job.Shared.Explains ? new(choice.Method) : null;
        clock = new(usualGap: 1 / plan.Clip.Rate.PerSecond);
        spare = new byte[plan.Frames is { IsRgb: false, Layout.Format: YuvFormat.P010 } ? plan.Frames.ByteCount : 0];

        // The encoder needs most of the cores, and waking helpers for a busy machine only costs.
        int threads = job.Shared.Enhance.MaxDegreeOfParallelism is > 0 and var allowed ? allowed : Environment.ProcessorCount;
        options = job.Shared.Enhance with { MaxDegreeOfParallelism = Math.Max(threads / 2, 1) };
    }

    public int Count { get; private set; }

    /// <summary>For the first frame, if the user asked.</summary>
    public List<string> Decisions => explainer?.Decisions ?? [];

    public void Enhance(VideoFrame frame)
    {
        (frame.Time, double sinceLast) = clock.Next(frame.Time);
        video.TimeSinceLastFrame = TimeSpan.FromSeconds(sinceLast);
        bool explains = explainer is not null && Count == 0;
        frame.Enhance(explains ? EnhancementPipeline.Create().Then(explainer!).Then(blended) : blended, spare, options);
        Count++;
    }

    /// <summary>A stage that changes nothing, and notes what a method decides for the frame that passes through it.</summary>
    private sealed class Explainer(IEnhancer method) : IEnhancer
    {
        public List<string> Decisions { get; } = [];

        public void Enhance(ReadOnlyImageSpan source, ImageSpan destination, EnhanceOptions options = default)
        {
            EnhancementPipeline copy = EnhancementPipeline.Create();
            copy.Enhance(source, destination, options);
            Decisions.AddRange(Explanation.Of(method, Photo.FromPlanarImage(copy.Enhance(source, options)), options));
        }
    }
}
