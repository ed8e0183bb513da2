using ImageEnhancement.Benchmarks.Timing;
using MathNet.Numerics.Statistics;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>How many times as fast as the release today's build is, at 1080p on one thread.</summary>
internal static class ReleaseTable
{
    public static readonly string[] Methods = ["aindane", "pnae", "msrif", "msrcr", "channel-division", "naturalness", "clahe"];

    private static readonly PixelFormat?[] Formats = [null, PixelFormat.Bgra32, PixelFormat.Bgr24];

    public static Table Ratios(Clock clock, string[] methods)
    {
        var table = new Table("case", "floats", "Bgra32", "Bgr24", "floats, ms", "Bgr24 over floats");
        foreach (int bits in Widths.All)
        {
            List<double> all = [];
            foreach (string method in methods)
            {
                Workload[] cases = Array.ConvertAll(Formats, format => new Workload(method) { Bits = bits, Format = format });
                double[] times = Array.ConvertAll(cases, workload => clock(workload).Milliseconds);
                double[] ratios =
                    [.. cases.Zip(times, (workload, time) => clock(workload with { Runner = Runner.Release }).Milliseconds / time)];
                all.AddRange(ratios);
                table.Add([$"{method}, {bits} bits", .. ratios.Select(ratio =>
                    $"{ratio:0.00}"), $"{times[0]:0.0}", $"{times[^1] / times[0]:0.00}"]);
            }

            table.Add($"geometric mean of all at {bits} bits", $"{all.GeometricMean():0.00}", "", "", "", "");
        }

        return table;
    }
}
