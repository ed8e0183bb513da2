using MathNet.Numerics.Statistics;

namespace ImageEnhancement.Benchmarks.Timing;

/// <summary>Times workloads in turns within one process, so that a noisy moment hits all alike and small ratios hold.</summary>
internal static class Interleaved
{
    private const int CallsPerTurn = 3;
    private const int WarmingRounds = 2;

    public static Table Measure(Func<Clock, Table> table, int rounds)
    {
        Workload[] workloads = Workload.AskedForBy(table);
        double[] times = Medians(workloads, rounds);
        return table(workload => new(times[Array.IndexOf(workloads, workload)], 0));
    }

    public static double[] Medians(Workload[] workloads, int rounds)
    {
        Dictionary<Workload, (Action Run, List<double> Times)> runs = [];
        foreach (var sameInput in workloads.GroupBy(workload =>
            (workload.Width, workload.Height, workload.Format, workload.Yuv, workload.Content, workload.FramesPerCall())))
        {
            var frames = new Frames(sameInput.First());
            foreach (Workload workload in sameInput)
            {
                runs[workload] = (workload.Prepare(frames), []);
            }
        }

        for (int round = -WarmingRounds; round < rounds; round++)
        {
            // Of two workloads on one frame the second has warmer caches, so they take turns at that too.
            IEnumerable<Workload> order = round % 2 == 0 ? workloads : Enumerable.Reverse(workloads);
            foreach ((Action run, List<double> times) in order.Select(workload => runs[workload]))
            {
                // The first call of a turn finds another workload's data in the caches.
                run();
                for (int call = 0; call < CallsPerTurn; call++)
                {
                    times.Add(Elapsed.Milliseconds(run));
                }
            }
        }

        return Array.ConvertAll(workloads, workload =>
            runs[workload].Times.Skip(WarmingRounds * CallsPerTurn).Median() / workload.FramesPerCall());
    }
}
