using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using CliWrap;

namespace ImageEnhancement.Cli.Video;

/// <summary>Decodes, enhances and encodes at once. A few frames go round between the three, which bounds the memory.</summary>
internal sealed class FramePump : IDisposable
{
    private const int FramesInFlight = 5;

    private readonly BlockingCollection<VideoFrame> free = [];
    private readonly BlockingCollection<VideoFrame> decoded = [];
    private readonly BlockingCollection<VideoFrame> enhanced = [];
    private readonly CancellationTokenSource stop;
    private readonly Transcoding plan;
    private Exception? firstFailure;
    private bool encoderHasEveryFrame;

    public FramePump(Transcoding plan, CancellationToken interrupt)
    {
        this.plan = plan;
        stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        for (int i = 0; i < FramesInFlight; i++)
        {
            free.Add(new(plan.Frames), interrupt);
        }
    }

    public FfmpegLog DecoderLog { get; private set; } = new();

    /// <summary>Null for a sound input. The encoder reads that too, for its other streams.</summary>
    public string? Damage => DecoderLog.Damage ?? EncoderLog.Damage
        ?? (plan.Clip.EndsWithinAPacket || (DecoderLog.HasCorruptPacket && !plan.Clip.IsTransportStream) ? "a packet is cut off" : null);

    private FfmpegLog EncoderLog { get; set; } = new();

    /// <summary>Returns only when both processes are gone. The first failure stops the rest, and is the one that is thrown.</summary>
    public void Run(Action<VideoFrame> enhance, string output)
    {
        Task.WaitAll(Guarded(DecodeAsync), Guarded(() => OnThread(() => Enhance(enhance))), Guarded(() => EncodeAsync(output)));
        if (firstFailure is not null)
        {
            ExceptionDispatchInfo.Throw(firstFailure);
        }
    }

    public void Dispose()
    {
        stop.Dispose();
        free.Dispose();
        decoded.Dispose();
        enhanced.Dispose();
    }

    private static Task OnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task Guarded(Func<Task> stage)
    {
        try
        {
            await stage();
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref firstFailure, exception, null);
            await stop.CancelAsync();
        }
    }

    private async Task DecodeAsync()
    {
        bool isWhole = false;
        var frames = PipeTarget.Create((stream, cancellation) => OnThread(() => isWhole = ReadFrames(stream, cancellation)));
        DecoderLog = await Ffmpeg.RunAsync("ffmpeg", new DecoderCommand(plan).Arguments, PipeSource.Null, frames, stop.Token);
        if (!isWhole || DecoderLog.HasFailed)
        {
            throw plan.Version.Failure(DecoderLog, $"the video is damaged, or FFmpeg {plan.Version.Name} cannot decode it");
        }

        decoded.CompleteAdding();
    }

    private bool ReadFrames(Stream stream, CancellationToken cancellation)
    {
        var reader = new NutReader(Pipes.Widened(stream));
        try
        {
            for (VideoFrame frame; reader.Read(frame = free.Take(cancellation));)
            {
                decoded.Add(frame, cancellation);
            }

            return true;
        }
        catch (EndOfStreamException)
        {
            return false;
        }
    }

    private void Enhance(Action<VideoFrame> enhance)
    {
        bool hasFrames = false;
        foreach (VideoFrame frame in decoded.GetConsumingEnumerable(stop.Token))
        {
            enhance(frame);
            enhanced.Add(frame);
            hasFrames = true;
        }

        if (!hasFrames)
        {
            throw new IOException(DecoderLog.Damage is { } cause ? $"it is damaged, and has no frame: {cause}." : "it has no frames.");
        }

        enhanced.CompleteAdding();
    }

    private async Task EncodeAsync(string output)
    {
        var frames = PipeSource.Create((stream, cancellation) => OnThread(() => WriteFrames(stream, cancellation)));
        EncoderLog = await Ffmpeg.RunAsync("ffmpeg", new EncoderCommand(plan, output).Arguments, frames, PipeTarget.Null, stop.Token);
        if (!Volatile.Read(ref encoderHasEveryFrame) || EncoderLog.HasFailed)
        {
            throw plan.Version.Failure(EncoderLog, "FFmpeg could not write the video");
        }
    }

    private void WriteFrames(Stream stream, CancellationToken cancellation)
    {
        var writer = new NutWriter(Pipes.Widened(stream), plan.Clip.Rate, plan.WrittenTicks);
        try
        {
            foreach (VideoFrame frame in enhanced.GetConsumingEnumerable(cancellation))
            {
                writer.Write(frame.Picture!, frame.Time, frame.Samples);
                free.Add(frame, cancellation);
            }

            Volatile.Write(ref encoderHasEveryFrame, true);
        }
        catch (Exception exception) when (exception is IOException or ObjectDisposedException)
        {
            // The encoder has gone, and its own message says why.
        }
    }
}
