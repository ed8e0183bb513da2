using System.Runtime.InteropServices;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Execution;

/// <summary>One method's work on one picture: its frames, scratch and threads. Jobs are pooled; dispose one to return it.</summary>
internal sealed class Job : IDisposable
{
    private readonly BandRunner runner = new();
    private readonly List<IStreamState> streams = [];

    // A step stays with its parent. Through the pool, threads would swap parents and steps until each held a step's large scratch.
    private Job? parent;
    private Job? idleStep;

    public Frame Source { get; private set; }

    public Frame Destination { get; private set; }

    /// <summary>The caller's source, which in a later stage of a pipeline is not this job's.</summary>
    public Frame Original { get; private set; }

    public Visibility Visibility { get; set; }

    /// <summary>A small map of the share of a frame's noise that averaging over time has left; null where there was none.</summary>
    public Plane<float> NoiseScales { get; set; }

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

    public static Job Begin(in Frame source, in Frame destination, EnhanceOptions options)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        Job job = JobPool.Rent();
        job.Source = job.Original = source;
        job.Destination = destination;
        job.Options = options;
        job.Visibility = source.IsPacked ? new(source) : default;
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

    /// <summary>A step of this job over one plane of its planar frames, as a grey picture.</summary>
    public Job BeginChannel(int channel) => BeginStep(Source.Channel(channel), Destination.Channel(channel));

    /// <summary>Every plan goes through here. In a video it comes back eased towards what earlier frames decided.</summary>
    /// <param name="name">Tells it from the method's other decisions.</param>
    /// <param name="decision">This frame's own, and then the eased one.</param>
    /// <param name="part">For a decision that is made for each channel or scale.</param>
    public void Settle(string name, Span<float> decision, int part = 0) => History?.Settle(name, part, decision);

    /// <summary>Settles a struct that holds nothing but floats.</summary>
    public void Settle<TDecision>(string name, ref TDecision decision, int part = 0) where TDecision : unmanaged =>
        Settle(name, FloatsOf(ref decision), part);

    /// <summary>
    /// A steady video need not be measured in every frame. This gives what an earlier one was told to <see cref="Keep"/>, if that will do.
    /// Settle what follows from it in every frame all the same, so that easing goes on.
    /// </summary>
    public bool TryRecall<TFindings>(string name, out TFindings findings) where TFindings : unmanaged
    {
        findings = default;
        return History?.TryRecall(name, FloatsOf(ref findings)) ?? false;
    }

    /// <summary>Returns what it is given.</summary>
    public TFindings Keep<TFindings>(string name, TFindings findings) where TFindings : unmanaged
    {
        History?.Settle(name, part: 0, FloatsOf(ref findings), isEased: false);
        return findings;
    }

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

    private static Span<float> FloatsOf<TValue>(ref TValue value) where TValue : unmanaged =>
        MemoryMarshal.Cast<TValue, float>(new Span<TValue>(ref value));
}
