using System.Text.Json;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Benchmarks.Timing;

/// <summary>Times workloads in turns at several vector widths. A width is fixed when a process starts, so each gets its own.</summary>
internal static class Widths
{
    /// <summary>Has a new process of this program answer through <see cref="Serve"/>.</summary>
    public const string TimeCommand = "time";

    /// <summary>This machine's, widest first.</summary>
    public static int[] All { get; } = [.. new[] { 512, 256, 128 }.Where(bits => bits <= Simd.Bits)];

    public static Table Measure(Func<Clock, Table> table, int rounds)
    {
        Dictionary<Workload, double> times = [];
        foreach (Workload[] alike in Workload.AskedForBy(table)
            .GroupBy(workload => workload.Bits ?? Simd.Bits)
            .Select(group => group.ToArray()))
        {
            string answer =
                Programs.Run(Programs.Self, [TimeCommand, $"{rounds}", JsonSerializer.Serialize(alike)], SwitchesFor(alike[0].Bits));
            foreach ((Workload workload, double time) in alike.Zip(JsonSerializer.Deserialize<double[]>(answer)!))
            {
                times[workload] = time;
            }
        }

        return table(workload => new(times[workload], 0));
    }

    public static string Serve(int rounds, string request)
    {
        Workload[] workloads = JsonSerializer.Deserialize<Workload[]>(request)!;
        return Array.Find(workloads, workload => (workload.Bits ?? Simd.Bits) != Simd.Bits) is { } other
            ? throw new ArgumentException($"{other.Bits} bits were asked for, but this process has {Simd.Bits}.")
            : JsonSerializer.Serialize(Interleaved.Medians(workloads, rounds));
    }

    private static Dictionary<string, string> SwitchesFor(int? bits) => bits switch
    {
        _ when bits is null || bits == Simd.Bits => [],
        256 => new() { ["DOTNET_EnableAVX512"] = "0", ["OPENCV_CPU_DISABLE"] = "AVX512F,AVX512-SKX", ["OPENCV_IPP"] = "avx2" },
        _ => new() { ["DOTNET_EnableAVX2"] = "0" },
    };
}
