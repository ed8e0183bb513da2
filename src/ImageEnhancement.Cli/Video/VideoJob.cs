using System.Diagnostics;
using ImageEnhancement.IO;
using ImageEnhancement.IO.Saving;

namespace ImageEnhancement.Cli.Video;

/// <summary>Enhances one video file, with the options that photos have and two of its own.</summary>
internal sealed record VideoJob(PhotoJob Shared, bool TemporalDenoising, int? Quality)
{
    // Ctrl-C also reaches FFmpeg, whose end may be noticed a moment before our own signal.
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(100);

    private CancellationToken Interrupt => Shared.Enhance.CancellationToken;

    public void Run(FilePair file, Messages messages, Action<double> showProgress)
    {
        PhotoFiles.RequireFile(file.Input);
        PhotoFiles.RefuseToReplace(file.Output, Shared.Save.Overwrite);
        try
        {
            Transcode(file, messages, showProgress);
        }
        catch (IOException)
        {
            Interrupt.WaitHandle.WaitOne(SignalDelay);
            Interrupt.ThrowIfCancellationRequested();
            throw;
        }
    }

    private void Transcode(FilePair file, Messages messages, Action<double> showProgress)
    {
        var clock = Stopwatch.StartNew();
        Clip clip = Clip.ProbeAsync(file.Input, Interrupt).GetAwaiter().GetResult();
        RequireUsable(clip);
        int threads = Shared.Enhance.MaxDegreeOfParallelism;
        bool hasRegion = Shared.Choice.Method is AutoEnhancer { Region: not null };
        var plan =
            new Transcoding(clip, file.Input, VideoFiles.ContainerOf(file.Output)!, hasRegion, Quality, Shared.Save.StripMetadata, threads);
        YuvLayout layout = plan.Layout;

        var video =
            new VideoEnhancer(Shared.Choice.Method) { FramesPerSecond = clip.FramesPerSecond, TemporalDenoising = TemporalDenoising };
        IEnhancer enhancer = EnhancementPipeline.Create().Then(video).Blend(Shared.Choice.Amount);

        // The encoder needs most of the cores, and waking helpers for a busy machine only costs.
        EnhanceOptions options =
            Shared.Enhance with { MaxDegreeOfParallelism = Math.Max((threads > 0 ? threads : Environment.ProcessorCount) / 2, 1) };
        byte[] spare = new byte[clip.IsDeep ? layout.ByteCount : 0];
        var explainer = new Explainer(Shared.Choice.Method);
        int frames = 0;

        PhotoFiles.CreateFolderOf(file.Output);
        using var output = new AtomicFile(file.Output, Shared.Save.Overwrite);
        using var pump = new FramePump(layout, Interrupt);
        void Enhance(VideoFrame frame)
        {
            frame.Enhance(
                Shared.Explains && frames == 0 ? EnhancementPipeline.Create().Then(explainer).Then(enhancer) : enhancer, spare, options);
            showProgress(++frames / Math.Max(clip.Frames, frames + 1));
        }

        pump.Run(plan.Decoder, Enhance, plan.Encoder(output.TemporaryPath));
        if (plan.KeepsRotationTag && clip.DisplayMatrix is { Length: 9 } matrix)
        {
            Mp4Rotation.Write(output.TemporaryPath, matrix);
        }

        output.Commit();

        messages.Line($"Wrote {file.Output} ({layout.Width}x{layout.Height}, {frames} frames) in {clock.Elapsed.TotalSeconds:0.0} s.");
        messages.LeftOut(file.Output, [.. plan.LeftOut]);
        explainer.Decisions.ForEach(decision => messages.Line($"  {decision}"));
    }

    private void RequireUsable(Clip clip)
    {
        if (clip.HdrName is { } hdr)
        {
            throw new IOException(
                $"it is HDR ({hdr}), which would come out grey and flat. Tone-map it to SDR first, with FFmpeg's tonemap filter.");
        }

        if (clip.Width <= 0 || clip.Height <= 0)
        {
            throw new IOException("the video is damaged: its frames have no size.");
        }

        if ((long)clip.Width * clip.Height > Shared.Load.MaxPixels)
        {
            throw new IOException(
                $"its frames have {clip.Width} × {clip.Height} pixels, which is over the limit. Raise --max-megapixels if you trust it.");
        }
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
