using System.Diagnostics;
using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.IO;
using MathNet.Numerics.Statistics;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>The tool on a 12-megapixel JPEG, from a cold start, against decoding and encoding it in a warm process.</summary>
internal static class ToolTable
{
    private const int Rounds = 11;

    private static readonly string[] Methods = ["auto", "aindane", "pnae", "msrif", "msrcr", "naturalness", "clahe"];

    public static Table Measure()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string input = Path.Combine(folder.FullName, "in.jpg"), output = Path.Combine(folder.FullName, "out.jpg");
            Photo.FromPlanarImage(Frames.Picture(4000, 3000)).Save(input);
            Action[] jobs =
            [
                () => RunTool("--version"),
                () => Photo.Load(input).Save(output),
                .. Methods.Select(method => (Action)(() => RunTool(input, "-o", output, "-m", method, "--overwrite"))),
            ];

            double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(jobs, Interleaved.Milliseconds))];
            double[] times = [.. jobs.Select((_, job) => rounds.Select(round => round[job]).Median())];
            var table = new Table("job", "ms", "beyond start-up, over decoding and encoding");
            table.Add("start-up", $"{times[0]:0}", "");
            table.Add("decoding and encoding", $"{times[1]:0}", "");
            foreach ((string method, double time) in Methods.Zip(times[2..]))
            {
                table.Add(method, $"{time:0}", $"{(time - times[0]) / times[1]:0.00}");
            }

            return table;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void RunTool(params string[] arguments)
    {
        using Process tool = Process.Start(new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "image-enhance"), arguments) { RedirectStandardOutput = true })!;
        tool.WaitForExit();
        if (tool.ExitCode != 0)
        {
            throw new InvalidOperationException($"image-enhance {string.Join(' ', arguments)} failed.");
        }
    }
}
