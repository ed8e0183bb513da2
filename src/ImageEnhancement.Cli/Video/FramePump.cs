using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using CliWrap;

namespace ImageEnhancement.Cli.Video;

/// <summary>Decodes, enhances and encodes at once. A few frames go round between the three, which bounds the memory.</summary>
internal sealed class FramePump : IDisposable
{
    private const int FramesInFlight = 5;

    private readonly BlockingCollection<VideoFrame> free = [], decoded = [], enhanced = [];
    private readonly CancellationTokenSource stop;
    private Exception? firstFailure;
    private bool encoderHasEveryFrame;

    public FramePump(YuvLayout layout, CancellationToken interrupt)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        for (int i = 0; i < FramesInFlight; i++)
        {
            free.Add(new(layout), interrupt);
        }
    }

    /// <summary>Returns only when both processes are gone. The first failure stops the rest, and is the one that is thrown.</summary>
    public void Run(string[] decoder, Action<VideoFrame> enhance, string[] encoder)
    {
        Task.WaitAll(
            Guarded(() => DecodeAsync(decoder)), Guarded(() => OnThread(() => Enhance(enhance))), Guarded(() => EncodeAsync(encoder)));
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

    private async Task DecodeAsync(string[] arguments)
    {
        bool isWhole = false;
        var frames = PipeTarget.Create((stream, cancellation) => OnThread(() => isWhole = ReadFrames(new(stream), cancellation)));
        FfmpegResult result = await Ffmpeg.RunAsync("ffmpeg", arguments, PipeSource.Null, frames, stop.Token);

        // FFmpeg paints over damage and ends with success, so its word counts for more than its exit code.
        if (!isWhole || result is not { ExitCode: 0, FirstError: null })
        {
            throw new IOException($"the video is cut off or damaged: {result.Cause}.");
        }

        decoded.CompleteAdding();
    }

    private bool ReadFrames(NutReader reader, CancellationToken cancellation)
    {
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
            throw new IOException("the video has no frames.");
        }

        enhanced.CompleteAdding();
    }

    private async Task EncodeAsync(string[] arguments)
    {
        var frames = PipeSource.Create((stream, cancellation) => OnThread(() => WriteFrames(stream, cancellation)));
        FfmpegResult result = await Ffmpeg.RunAsync("ffmpeg", arguments, frames, PipeTarget.Null, stop.Token);
        if (!Volatile.Read(ref encoderHasEveryFrame) || result is not { ExitCode: 0, FirstError: null })
        {
            throw new IOException($"FFmpeg could not write the video: {result.Cause}.");
        }
    }

    private void WriteFrames(Stream stream, CancellationToken cancellation)
    {
        try
        {
            foreach (VideoFrame frame in enhanced.GetConsumingEnumerable(cancellation))
            {
                frame.Preamble.WriteTo(stream);
                stream.Write(frame.Samples);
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
