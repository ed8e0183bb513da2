using ImageEnhancement.Benchmarks.Timing;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>Every method on one 1920 × 1080 frame.</summary>
internal static class FrameTables
{
    /// <summary>The rows that most users choose by.</summary>
    public static string[] Main { get; } = [Workload.Copy, "auto", "tone", "denoise", "dehaze", "document", "levels", "aindane", "pnae"];

    public static Table Times(Clock clock, IEnumerable<string> methods)
    {
        (string Name, Workload Kind)[] columns =
        [
            .. Widths.All.SelectMany(bits => new[]
            {
                ($"{bits} bits: floats", new Workload("") { Bits = bits }),
                ("Bgr24", new Workload("") { Bits = bits, Format = PixelFormat.Bgr24 }),
            }),
        ];
        var table = new Table(["method", .. columns.Select(column => column.Name)]);
        foreach (string name in methods)
        {
            IEnumerable<Workload> workloads = columns.Select(column => column.Kind with { Subject = name, Content = ContentFor(name) });
            table.Add([name, .. workloads.Select(workload => $"{clock(workload).Milliseconds:0.0}")]);
        }

        return table;
    }

    public static Table Ratios(Clock clock, IEnumerable<string> methods)
    {
        var table = new Table("method", "copies", "target", "Bgra32", "Nv12 over that", "noisy", "black", "flat", "speed-up of 2 threads");
        foreach (string name in methods)
        {
            var workload = new Workload(name) { Content = ContentFor(name) };
            double time = clock(workload).Milliseconds;
            double copies = time / clock(new(Workload.Copy)).Milliseconds;
            string Relative(Workload other) => $"{clock(other).Milliseconds / time:0.00}";
            table.Add(
                name,
                $"{copies:0.0}",
                copies > Target(name) ? $"missed: {Target(name)}" : $"{Target(name)}",
                Relative(workload with { Format = PixelFormat.Bgra32 }),
                (clock(workload with { Yuv = YuvFormat.Nv12 }).Milliseconds
                    / clock(workload with { Format = PixelFormat.Bgra32 }).Milliseconds).ToString("0.00", null),
                Relative(workload with { Content = Content.NoisyPhoto }),
                Relative(workload with { Content = Content.Black }),
                Relative(workload with { Content = Content.Flat }),
                $"{time / clock(workload with { Threads = 2 }).Milliseconds:0.00}");
        }

        return table;
    }

    /// <summary>What gives the method all its work to do.</summary>
    private static Content ContentFor(string method) => method switch
    {
        "auto" => Content.NoisyPhoto,
        "dehaze" => Content.HazyPhoto,
        "document" => Content.Page,
        _ => Content.Photo,
    };

    /// <summary>The most copies of the frame that a method should take.</summary>
    private static int? Target(string method) => method switch
    {
        "pnae" or "pnae-overexposed" => 3,
        "equalize" or "sdrclce" or "intensity-pairs" or "lrm" or "document" => 4,
        "channel-division" or "ssr" or "ldne" or "dehaze" => 5,
        "clahe" or "msr" => 6,
        "aindane" or "indane" => 7,
        "ormit" => 8,
        "amsr" or "egmsr" or "ndne" => 9,
        "msrif" => 10,
        "msrcr" => 14,
        "auto" => 16,
        "naturalness" => 20,
        "frankle-mccann" => 100,
        _ => null,
    };
}
