using ImageEnhancement.Benchmarks.Peers;

namespace ImageEnhancement.Benchmarks.Timing;

internal enum Runner
{
    Library,
    Video,
    TemporalVideo,
    Release,
    OpenCv,
    Fft,
}

internal readonly record struct Reading(double Milliseconds, long AllocatedBytes);

/// <summary>Gives the result of a workload. A table is a function of one, so it need not list its workloads twice.</summary>
internal delegate Reading Clock(Workload workload);

/// <summary>One call to time. Its subject is a method's name, "copy", or "gaussian" and a deviation.</summary>
internal sealed record Workload(string Subject, int Width = 1920, int Height = 1080)
{
    public const string Copy = "copy";

    public Runner Runner { get; init; }

    /// <summary>Null for planar RGB floats.</summary>
    public PixelFormat? Format { get; init; }

    public Content Content { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>Takes the place of <see cref="Format"/>.</summary>
    public YuvFormat? Yuv { get; init; }

    /// <summary>The vector width; null for the widest. Only <see cref="Widths"/> heeds it.</summary>
    public int? Bits { get; init; }

    public Workload OnAllThreads() => this with { Threads = Environment.ProcessorCount };

    public double? GaussianSigma() => Subject.Split(' ') is ["gaussian", var sigma] ? double.Parse(sigma, provider: null) : null;

    public static Workload[] AskedForBy(Func<Clock, Table> table)
    {
        List<Workload> asked = [];
        table(workload =>
        {
            asked.Add(workload);
            return new(1, 0);
        });
        return [.. asked.Distinct()];
    }

    public Action Prepare(Frames frames) => Runner switch
    {
        Runner.OpenCv => OpenCvPeers.Prepare(this, frames),
        Runner.Fft => Enhancing(new FftAindane(), frames),
        Runner.Video => Enhancing(new VideoEnhancer(Enhancers.Create(Subject)), frames),
        Runner.TemporalVideo => Enhancing(new VideoEnhancer(Enhancers.Create(Subject)) { TemporalDenoising = true }, frames),
        Runner.Release => Release.Prepare(this, frames),
        _ when Subject == Copy => frames.Copy,
        _ when GaussianSigma() is { } sigma =>
            () => Convolution.Gaussian(frames.Source, frames.Target, sigma, new() { MaxDegreeOfParallelism = Threads }),
        _ => Enhancing(Enhancers.Create(Subject), frames),
    };

    private Action Enhancing(IEnhancer enhancer, Frames frames)
    {
        var options = new EnhanceOptions { MaxDegreeOfParallelism = Threads };
        return frames.YuvLayout is { } yuv ? () => enhancer.Enhance(frames.SourceBytes, frames.TargetBytes, yuv, options)
            : frames.Layout is { } layout ? () => enhancer.Enhance(frames.SourceBytes, frames.TargetBytes, layout, options)
            : () => enhancer.Enhance(frames.Source, frames.Target, options);
    }
}
