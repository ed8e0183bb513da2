using System.Text.Json;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;

namespace ImageEnhancement.Benchmarks.Timing;

/// <summary>Times each workload in a process of its own, with BenchmarkDotNet.</summary>
public class Isolated
{
    private Action run = () => { };

    /// <summary>Workloads as text, which is how they reach the other processes.</summary>
    public static IEnumerable<string> Keys { get; private set; } = [];

    [ParamsSource(nameof(Keys))]
    public string Key { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        Workload workload = Decode(Key);
        run = workload.Prepare(new Frames(workload));
    }

    [Benchmark]
    public void Run() => run();

    internal static Clock Measure(IEnumerable<Workload> workloads)
    {
        Keys = [.. workloads.Distinct().Select(workload => Convert.ToHexString(JsonSerializer.SerializeToUtf8Bytes(workload)))];
        Dictionary<Workload, BenchmarkReport> reports = Keys.Any()
            ? BenchmarkRunner.Run<Isolated>(Config()).Reports.ToDictionary(report => WorkloadOf(report.BenchmarkCase))
            : [];
        return workload => reports.GetValueOrDefault(workload) is { ResultStatistics: { } nanoseconds } report
            ? new(nanoseconds.Median / 1e6, report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0)
            : throw new InvalidOperationException($"{workload} failed: see BenchmarkDotNet's log.");
    }

    private static ManualConfig Config()
    {
        Job job = Job.Default.WithWarmupCount(6).WithIterationCount(12).WithIterationTime(TimeInterval.FromMilliseconds(60))
            .WithMinInvokeCount(1).WithUnrollFactor(1).WithEvaluateOverhead(false);
        return ManualConfig.CreateEmpty()
            .AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(ConsoleLogger.Default)
            .WithBuildTimeout(TimeSpan.FromMinutes(10));
    }

    private static Workload WorkloadOf(BenchmarkCase benchmark) => Decode((string)benchmark.Parameters[nameof(Key)]);

    private static Workload Decode(string key) => JsonSerializer.Deserialize<Workload>(Convert.FromHexString(key))!;
}
