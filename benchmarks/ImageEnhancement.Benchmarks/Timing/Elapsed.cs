using System.Diagnostics;

namespace ImageEnhancement.Benchmarks.Timing;

internal static class Elapsed
{
    public static double Milliseconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
