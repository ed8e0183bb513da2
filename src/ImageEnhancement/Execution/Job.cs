using ImageEnhancement.Buffers;

namespace ImageEnhancement.Execution;

/// <summary>One method's work on one picture: its frames, scratch and threads. Jobs are pooled; dispose one to return it.</summary>
internal sealed class Job : IDisposable
{
    /// <summary>Pixels to a sample of <see cref="NoiseScales"/>, each way.</summary>
    public const int NoiseScaleStep = 8;

    private readonly BandRunner runner = new();
    private readonly List<IStreamState> streams = [];

    // A step stays with its parent. Through the pool, threads would swap parents and steps until each held a step's large scratch.
    private Job? parent;
    private Job? idleStep;

    /// <summary>The history of the video for which this thread is running a user's enhancer, if it is.</summary>
    [field: ThreadStatic]
    public static DecisionHistory? Lent { get; set; }

    public Frame Source { get; private set; }

    public Frame Destination { get; private set; }

    /// <summary>Null unless a pipeline has one after this step. All that writes the destination must heed it.</summary>
    public Blend? Blend { get; set; }

    /// <summary>The caller's source, which in a later stage of a pipeline is not this job's.</summary>
    public Frame Original { get; private set; }

    /// <summary>By the caller's alpha.</summary>
    public Visibility Visibility { get; private set; }

    /// <summary>A small map of the share of a frame's noise that averaging over time has left; null where there was none.</summary>
    public Plane<short> NoiseScales { get; set; }

    /// <summary>Set for a call that only warms up, on a picture that is not the caller's.</summary>
    public bool IsRehearsal { get; set; }

    public EnhanceOptions Options { get; private set; }

    /// <summary>Set by measuring, if any sample needs clamping.</summary>
    public bool SourceOvershoots { get; set; }

    /// <summary>What earlier frames of a video decided; null for a single picture.</summary>
    public DecisionHistory? History { get; set; }

    /// <summary>Where a method notes what it applies; null unless someone has asked.</summary>
    public List<object>? Analyses { get; set; }

    /// <summary>Scratch for the calling thread, which lasts as long as the job.</summary>
    public Arena Scratch { get; } = new();

    public int Width => Source.Shape.Width;

    public int Height => Source.Shape.Height;

    public int Channels => Source.Shape.Channels;

    public int Pixels => Width * Height;

    /// <summary>How many threads a pass over the whole picture may use.</summary>
    public int Workers => BandRunner.WorkersFor(Width, Height, Options);

    private Job Outermost => parent?.Outermost ?? this;

    public static Job Begin(in Frame source, in Frame destination, EnhanceOptions options, in Frame alpha = default)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        Job job = JobPool.Rent();
        job.Source = job.Original = source;
        job.Destination = destination;
        job.Options = options;
        job.Visibility = new(source.IsPacked ? source : alpha);
        job.History = options.ContinuesVideo ? Lent : null;
        return job;
    }

    /// <summary>A step of this job, over other frames.</summary>
    public Job BeginStep(in Frame source, in Frame destination)
    {
        Options.CancellationToken.ThrowIfCancellationRequested();
        Job step = idleStep ?? new Job { parent = this };
        idleStep = null;
        step.Source = source;
        step.Destination = destination;
        step.Options = Options;
        step.NoiseScales = NoiseScales;
        step.IsRehearsal = IsRehearsal;
        step.History = History;
        step.Analyses = Analyses;
        step.Original = Original;
        step.Visibility = Visibility;
        return step;
    }

    /// <summary>The step that writes this job's destination.</summary>
    public Job BeginLastStep(in Frame source)
    {
        Job step = BeginStep(source, Destination);
        step.Blend = Blend;
        step.SourceOvershoots = SourceOvershoots;
        return step;
    }

    /// <summary>A step of this job over one plane of its planar frames, as a grey picture.</summary>
    public Job BeginChannel(int channel) => BeginStep(Source.Channel(channel), Destination.Channel(channel));

    /// <summary>Has a stream accept this frame if the call succeeds, later stages of a pipeline included.</summary>
    public void Enlist(IStreamState stream)
    {
        List<IStreamState> enlisted = Outermost.streams;
        if (!IsRehearsal && !enlisted.Contains(stream))
        {
            enlisted.Add(stream);
        }
    }

    /// <summary>Ends the caller's job once nothing more can fail.</summary>
    public void Succeed()
    {
        foreach (IStreamState stream in streams)
        {
            stream.AcceptFrame();
        }
    }

    public void ForEachBand<TPass>(TPass pass) where TPass : struct, IBandPass => runner.Run(pass, Width, Height, Options);

    /// <summary>Runs a pass over a plane of another size than the picture.</summary>
    public void ForEachBand<TPass>(int width, int height, TPass pass) where TPass : struct, IBandPass =>
        runner.Run(pass, width, height, Options);

    public Plane<TItem> TakePlane<TItem>() where TItem : unmanaged => Scratch.TakePlane<TItem>(Width, Height);

    /// <summary>Frees scratch that has lain unused. True if some is still held.</summary>
    public bool Trim() => Scratch.Trim() | runner.Trim() | (idleStep?.Trim() ?? false);

    public void Dispose()
    {
        Options = default;
        Blend = null;
        History = null;
        Analyses = null;
        IsRehearsal = false;
        NoiseScales = default;
        SourceOvershoots = false;
        streams.Clear();
        Scratch.Reset();
        if (parent is { idleStep: null })
        {
            parent.idleStep = this;
        }
        else
        {
            parent = null;
            JobPool.Return(this);
        }
    }
}
