using ImageEnhancement.Benchmarks.Peers;
using ImageEnhancement.Benchmarks.Timing;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>The same jobs done with OpenCV.</summary>
internal static class PeerTable
{
    private static readonly Workload[] Jobs =
    [
        new("aindane"), new("pnae"), new("msrcr"), new("msrif"), new("dehaze") { Content = Content.HazyPhoto },
        new("document") { Content = Content.Page },
        new("gaussian 2"), new("gaussian 3"), new("gaussian 14"), new("gaussian 85"),
        new("kernel 5"), new("kernel 9"), new("kernel 31"), new("kernel 63"), new("kernel 127"),
        new("clahe") { Format = PixelFormat.Gray8 }, new("equalize") { Format = PixelFormat.Gray8 },
    ];

    public static Table Times(Clock clock)
    {
        int[] widths = [.. Widths.All.Where(bits => bits >= 256)];
        var table =
            new Table(["job", .. widths.SelectMany(bits => new[] { $"{bits} bits: OpenCV, ms", "times as fast" }), "agreement, dB"]);
        foreach (Workload job in Jobs)
        {
            double agreement = Agreement.Require(job with { Runner = Runner.OpenCv });
            string[] At(int bits)
            {
                double ours = clock(job with { Bits = bits }).Milliseconds;
                double theirs = clock(job with { Bits = bits, Runner = Runner.OpenCv }).Milliseconds;
                return [$"{theirs:0.0}", $"{theirs / ours:0.0}"];
            }

            string label = job.Format is null ? job.Subject : $"{job.Subject}, {job.Format}";
            table.Add([label, .. widths.SelectMany(At), agreement >= 300 ? "equal" : $"{agreement:0}"]);
        }

        return table;
    }
}
