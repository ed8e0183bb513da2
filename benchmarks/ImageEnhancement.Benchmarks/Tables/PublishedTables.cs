using ImageEnhancement.Benchmarks.Peers;
using ImageEnhancement.Benchmarks.Timing;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>The papers' own timing tables, beside ours at their sizes.</summary>
internal static class PublishedTables
{
    private const string Aindane = "AINDANE, Table 1";
    private const string Division = "Channel division, section II";
    private const string Pnae = "PNAE, Table 4";

    private static readonly Published[] Rows =
    [
        new(Aindane, 360, 240, ("aindane", 250), ("msrcr", 1200)),
        new(Aindane, 640, 480, ("aindane", 1400), ("msrcr", 4000)),
        new(Aindane, 1024, 768, ("aindane", 2800), ("msrcr", 8000)),
        new(Aindane, 2000, 1312, ("aindane", 6700), ("msrcr", 18000)),
        new(Division, 533, 400, ("channel-division", 163)),
        new(Division, 665, 625, ("channel-division", 368)),
        new(Division, 1000, 664, ("channel-division", 583)),
        new(Pnae, 360, 240, ("pnae", 110), ("sdrclce", 120), ("ndne", 180)),
        new(Pnae, 460, 350, ("pnae", 170), ("sdrclce", 190), ("ndne", 300)),
    ];

    public static Table Times(Clock clock)
    {
        var table = new Table("paper", "size", "method", "published, ms", "ours, ms", "times as fast");
        foreach (Published row in Rows)
        {
            void Add(string label, double published, Workload workload) =>
                table.Add(
                    row.Paper,
                    row.Size,
                    label,
                    $"{published:N0}",
                    Rounded(clock(workload).Milliseconds),
                    Rounded(published / clock(workload).Milliseconds));

            foreach ((string method, double published) in row.Times)
            {
                Add(method, published, row.Workload(method));
                if (method == "aindane")
                {
                    Agreement.Require(row.Workload(method) with { Runner = Runner.Fft });
                    Add("aindane by FFT", published, row.Workload(method) with { Runner = Runner.Fft });
                }
            }
        }

        return table;
    }

    public static Table Rankings(Clock clock)
    {
        var table = new Table("paper", "size", "published, fastest first", "holds here");
        foreach (Published row in Rows.Where(row => row.Times.Length > 1))
        {
            string[] published = [.. row.Times.OrderBy(time => time.Milliseconds).Select(time => time.Method)];
            string[] ours = [.. published.OrderBy(method => clock(row.Workload(method)).Milliseconds)];
            string verdict = ours.SequenceEqual(published) ? "yes" : $"no: {string.Join(", ", ours)}";
            table.Add(row.Paper, row.Size, string.Join(", ", published), verdict);
        }

        return table;
    }

    private static string Rounded(double value) => value < 100 ? $"{value:0.00}" : $"{value:N0}";

    private sealed record Published(string Paper, int Width, int Height, params (string Method, double Milliseconds)[] Times)
    {
        public string Size => $"{Width} × {Height}";

        public Workload Workload(string method) => new(method, Width, Height);
    }
}
