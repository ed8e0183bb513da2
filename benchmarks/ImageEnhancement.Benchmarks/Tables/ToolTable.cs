using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.IO;
using MathNet.Numerics.Statistics;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>The tool on a 12-megapixel JPEG, against only decoding and encoding it.</summary>
internal static class ToolTable
{
    /// <summary>Has a new process of this program print the time of <see cref="Recode"/>.</summary>
    public const string RecodeCommand = "recode";

    private const int Rounds = 11;

    private static readonly string[] Methods = ["auto", "aindane", "pnae", "msrif", "msrcr", "naturalness", "clahe"];

    public static double Recode(string input, string output) => Elapsed.Milliseconds(() => Photo.Load(input).Save(output));

    public static Table Measure() => Programs.InTemporaryFolder(folder =>
    {
        string input = Path.Combine(folder, "in.jpg");
        string output = Path.Combine(folder, "out.jpg");
        Photo.FromPlanarImage(Frames.Picture(4000, 3000)).Save(input);
        Func<double>[] jobs =
        [
            () => TimeTool("--version"),
            () => double.Parse(Programs.Run(Programs.Self, RecodeCommand, input, output), provider: null),
            () => Recode(input, output),
            .. Methods.Select(method => (Func<double>)(() => TimeTool(input, "-o", output, "-m", method, "--overwrite"))),
        ];

        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(jobs, job => job()))];
        double[] times = [.. jobs.Select((_, job) => rounds.Select(round => round[job]).Median())];
        var table = new Table("job", "ms beyond start-up", "over the new process", "over the warm one");
        table.Add("decode and encode, in a new process", $"{times[1]:0}", "", "");
        table.Add("decode and encode, in a warm one", $"{times[2]:0}", "", "");
        foreach ((string method, double time) in Methods.Zip(times[3..].Select(time => time - times[0])))
        {
            table.Add(method, $"{time:0}", $"{time / times[1]:0.00}", $"{time / times[2]:0.00}");
        }

        return table;
    });

    private static double TimeTool(params string[] arguments) => Elapsed.Milliseconds(() => Programs.Run(Programs.Tool, arguments));
}
