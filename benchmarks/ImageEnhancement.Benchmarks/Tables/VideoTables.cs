using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Benchmarks.Tables;

internal static class VideoTables
{
    private static readonly string[] Methods = ["auto", "aindane", "msr", "msrcr", "naturalness", "pnae", "equalize", "clahe"];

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
}
