using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.IO;
using MathNet.Numerics.Statistics;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>Whole runs of new processes, timed in turns.</summary>
internal static class CommandTables
{
    private const int Rounds = 3;
    private const int Photos = 16;
    private const int Seconds = 4;

    public static Table Batch() => Programs.InTemporaryFolder(folder =>
    {
        Photo photo = Photo.FromPlanarImage(Frames.Picture(4000, 3000, content: Content.NoisyPhoto));
        for (int i = 0; i < Photos; i++)
        {
            photo.Save(Path.Combine(folder, $"{i}.jpg"));
        }

        Action On(int threads) =>
            () => Programs.Run(Programs.Tool, folder, "-o", Path.Combine(folder, "out"), "--overwrite", "--threads", $"{threads}");
        double[] times = InTurns(On(1), On(2));
        var table = new Table($"{Photos} JPEGs of 12 megapixels", "seconds", "times as fast");
        table.Add("one thread", $"{times[0]:0.00}", "");
        table.Add("two threads", $"{times[1]:0.00}", $"{times[0] / times[1]:0.00}");
        return table;
    });

    /// <summary>A dark, noisy pan. Brightening gives the encoder more to encode, so re-encoding the result is timed as well.</summary>
    public static Table Video() => Programs.InTemporaryFolder(folder =>
    {
        string still = Path.Combine(folder, "still.png");
        string dark = Path.Combine(folder, "dark.mp4");
        string clear = Path.Combine(folder, "clear.mp4");
        void Ffmpeg(params string[] arguments) => Programs.Run("ffmpeg", ["-v", "error", "-nostdin", "-y", .. arguments]);

        Photo.FromPlanarImage(Frames.Picture(2400, 1080)).Save(still);
        Ffmpeg(
            "-loop", "1", "-framerate", "30", "-t", $"{Seconds}", "-i", still, "-crf", "18",
            "-vf", "crop=1920:1080:2*n:0,lutrgb=r=val*0.3:g=val*0.3:b=val*0.3,format=yuv420p,noise=c0s=6:c0f=t", dark);
        double[] times = InTurns(
            () => Programs.Run(Programs.Tool, dark, "-o", clear, "--overwrite"),
            () => Ffmpeg("-i", dark, Path.Combine(folder, "plain.mp4")),
            () => Ffmpeg("-i", clear, Path.Combine(folder, "plain.mp4")));

        var table = new Table($"{Seconds} seconds at 1080p", "seconds", "the tool over this");
        table.Add("image-enhance", $"{times[0]:0.00}", "");
        table.Add("FFmpeg re-encodes the input", $"{times[1]:0.00}", $"{times[0] / times[1]:0.00}");
        table.Add("FFmpeg re-encodes the result", $"{times[2]:0.00}", $"{times[0] / times[2]:0.00}");
        return table;
    });

    private static double[] InTurns(params Action[] jobs)
    {
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(jobs, Elapsed.Milliseconds))];
        return [.. jobs.Select((_, job) => rounds.Select(round => round[job] / 1000).Median())];
    }
}
