using ImageEnhancement.Benchmarks.Peers;
using ImageEnhancement.Benchmarks.Timing;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>The same jobs done with OpenCV.</summary>
internal static class PeerTable
{
    private static readonly Workload[] Jobs =
    [
        new("aindane"), new("pnae"), new("msrcr"), new("msrif"), new("gaussian 2"), new("gaussian 14"), new("gaussian 85"),
        new("clahe") { Format = PixelFormat.Gray8 }, new("equalize") { Format = PixelFormat.Gray8 },
    ];

    public static Table Times(Clock clock)
    {
        var table = new Table("job", "ours, ms", "OpenCV, ms", "times as fast", "on all threads", "agreement, dB");
        foreach (Workload ours in Jobs)
        {
            Workload theirs = ours with { Runner = Runner.OpenCv };
            double agreement = Agreement.Require(theirs), ourTime = clock(ours).Milliseconds, theirTime = clock(theirs).Milliseconds;
            table.Add(
                ours.Format is null ? ours.Subject : $"{ours.Subject}, {ours.Format}",
                $"{ourTime:0.00}",
                $"{theirTime:0.00}",
                $"{theirTime / ourTime:0.0}",
                $"{clock(theirs.OnAllThreads()).Milliseconds / clock(ours.OnAllThreads()).Milliseconds:0.0}",
                agreement >= 300 ? "equal" : $"{agreement:0}");
        }

        return table;
    }
}
