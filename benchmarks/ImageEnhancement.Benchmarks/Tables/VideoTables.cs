using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.Buffers;
using MathNet.Numerics.Statistics;

namespace ImageEnhancement.Benchmarks.Tables;

internal static class VideoTables
{
    private static readonly string[] Methods = ["auto", "aindane", "msr", "msrcr", "naturalness", "pnae", "equalize", "clahe"];

    public static (int Width, int Height)[] Sizes { get; } = [(640, 360), (1920, 1080), (3840, 2160)];

    public static Table Rates(Clock clock)
    {
        var table = new Table(
            "method", "frames a second: 1080p, 1 thread", "1080p, 2 threads", "4K, 2 threads", "temporal denoising adds, ms");
        foreach (string name in Methods)
        {
            Workload hd = new(name) { Runner = Runner.Video, Yuv = YuvFormat.Nv12, Content = Content.NoisyPhoto };
            Workload[] sizes = [hd, hd with { Threads = 2 }, hd with { Threads = 2, Width = 3840, Height = 2160 }];
            double added = clock(hd with { Runner = Runner.TemporalVideo }).Milliseconds - clock(hd).Milliseconds;
            table.Add([name, .. sizes.Select(size => $"{1000 / clock(size).Milliseconds:0}"), $"{added:0.0}"]);
        }

        return table;
    }

    /// <summary>Each round times FFmpeg and then the library, on the same frames and one thread.</summary>
    public static Table AgainstFfmpeg() => Programs.InTemporaryFolder(folder =>
    {
        var table = new Table("NV12, one thread", "auto, ms", "FFmpeg's `hqdn3d,eq`, ms");
        foreach ((int width, int height) in Sizes)
        {
            Workload bright = new("auto", width, height) { Runner = Runner.Video, Yuv = YuvFormat.Nv12, Content = Content.GoodPhoto };
            Workload dark = bright with { Runner = Runner.TemporalVideo, Content = Content.NoisyPhoto };
            foreach ((string name, Workload job) in new[] { ("bright", bright), ("dark, temporal denoising", dark) })
            {
                (double ours, double ffmpegs) = TimeBoth(job, Path.Combine(folder, "clip.yuv"));
                table.Add($"{width} × {height}, {name}", $"{ours:0.0}", $"{ffmpegs:0.0}");
            }
        }

        return table;
    });

    /// <summary>Growth over 10,000 frames of a pan that ends in a cut, played in a loop.</summary>
    public static Table Memory()
    {
        const int WarmFrames = 500;
        const int MeasuredFrames = 10_000;
        PlanarImage[] clip = [.. Enumerable.Range(0, 50)
            .Select(i => Frames.Picture(640, 360, content: i < 40 ? Content.Photo : Content.NoisyPhoto, left: 3 * i))];
        var target = new PlanarImage(640, 360, 3);
        var table = new Table("method", "bytes allocated", "growth of scratch, bytes");
        foreach (string name in Methods)
        {
            var video = new VideoEnhancer(Enhancers.Create(name));
            (long Allocated, long Scratch) Play(int frames)
            {
                for (int i = 0; i < frames; i++)
                {
                    video.Enhance(clip[i % clip.Length], target, new() { MaxDegreeOfParallelism = 1 });
                }

                return (GC.GetAllocatedBytesForCurrentThread(), Arena.ReservedByAll);
            }

            Execution.JobPool.Trim();
            Execution.JobPool.Trim();
            (long Allocated, long Scratch) before = Play(WarmFrames);
            (long Allocated, long Scratch) after = Play(MeasuredFrames);
            table.Add(name, $"{after.Allocated - before.Allocated:N0}", $"{after.Scratch - before.Scratch:N0}");
        }

        return table;
    }

    /// <summary>FFmpeg's time is net of starting, reading and turning NV12 into the planes that its filters take.</summary>
    private static (double Ours, double Ffmpegs) TimeBoth(Workload job, string path)
    {
        const int Rounds = 5;
        int loops = Math.Max(20_000_000 / (job.Width * job.Height), 4);
        var frames = new Frames(job);
        File.WriteAllBytes(path, frames.SourceBytes);
        Action play = job.Prepare(frames);
        double Ffmpeg(string filters) => Elapsed.Milliseconds(() => Programs.Run(
            "ffmpeg", "-v", "error", "-nostdin", "-threads", "1", "-filter_threads", "1", "-stream_loop", $"{loops - 1}",
            "-f", "rawvideo", "-pix_fmt", "nv12", "-s", $"{job.Width}x{job.Height}", "-i", path, "-vf", filters, "-f", "null", "-"));

        play();
        double Filtering() => (Ffmpeg("format=yuv420p,hqdn3d,eq=gamma=1.5:saturation=1.2") - Ffmpeg("format=yuv420p")) / loops;
        (double Ours, double Ffmpegs)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (Elapsed.Milliseconds(play), Filtering()))];
        double PerFrame(IEnumerable<double> times) => times.Median() / Frames.ClipLength;
        return (PerFrame(rounds.Select(round => round.Ours)), PerFrame(rounds.Select(round => round.Ffmpegs)));
    }
}
