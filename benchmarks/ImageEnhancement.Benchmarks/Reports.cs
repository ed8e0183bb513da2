using ImageEnhancement.Benchmarks.Tables;
using ImageEnhancement.Benchmarks.Timing;

namespace ImageEnhancement.Benchmarks;

/// <summary>Which tables there are, and which timer each one uses.</summary>
internal static class Reports
{
    private static readonly Dictionary<string, Func<Clock, Table>> ByBenchmarkDotNet = new()
    {
        ["published"] = PublishedTables.Times,
        ["rankings"] = PublishedTables.Rankings,
        ["frame-widest"] = clock => FrameTables.Times(clock, narrow: false),
        ["frame-256"] = clock => FrameTables.Times(clock, narrow: true),
        ["sizes"] = SizeTables.Times,
        ["peers"] = PeerTable.Times,
    };

    private static readonly Dictionary<string, Func<Table>> Others = new()
    {
        ["targets"] = () => Interleaved.Measure(clock => FrameTables.Ratios(clock, Enhancers.Names), rounds: 40),
        ["scratch"] = SizeTables.Scratch,
        ["tool"] = ToolTable.Measure,
        ["video"] = () => Interleaved.Measure(VideoTables.Rates, rounds: 30),
        ["video-memory"] = VideoTables.Memory,
    };

    public static void Quick(string[] methods)
    {
        Console.WriteLine(Machine.Description);
        Console.WriteLine(Interleaved.Measure(clock => FrameTables.Ratios(clock, methods.Length > 0 ? methods : Enhancers.Names), rounds: 12));
        if (methods.Length == 0)
        {
            Console.WriteLine(Interleaved.Measure(PeerTable.Times, rounds: 4));
        }
    }

    public static void Full(string[] names)
    {
        string[] known = [.. ByBenchmarkDotNet.Keys, .. Others.Keys];
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no table '{unknown}'. Choose from: {string.Join(", ", known)}.");
        }

        string[] wanted = names.Length > 0 ? names : known;
        Clock clock = Isolated.Measure(wanted.Where(ByBenchmarkDotNet.ContainsKey).SelectMany(name => Workload.AskedForBy(ByBenchmarkDotNet[name])));
        foreach (string name in wanted)
        {
            Table table = Others.TryGetValue(name, out Func<Table>? measure) ? measure() : ByBenchmarkDotNet[name](clock);
            Console.WriteLine($"{name}\n{table}");
            Repository.WriteIntoDocs(name, table.ToString());
        }

        Repository.WriteIntoDocs("machine", Machine.Description);
    }
}
