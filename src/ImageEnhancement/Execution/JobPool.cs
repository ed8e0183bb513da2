namespace ImageEnhancement.Execution;

/// <summary>Keeps idle jobs with their scratch, and gives the memory back once it is no longer wanted.</summary>
internal static class JobPool
{
    private static readonly TimeSpan TrimInterval = TimeSpan.FromSeconds(20);
    private static readonly object Gate = new();
    private static readonly List<Job> Idle = [];
    private static Timer? trimmer;

    public static Job Rent()
    {
        using (new SteadyLock(Gate))
        {
            if (Idle.Count == 0)
            {
                return new Job();
            }

            Job job = Idle[^1];
            Idle.RemoveAt(Idle.Count - 1);
            return job;
        }
    }

    public static void Return(Job job)
    {
        using (new SteadyLock(Gate))
        {
            Idle.Add(job);
            trimmer ??= StartTrimmer();
        }
    }

    /// <summary>Two calls with no work between them free everything.</summary>
    public static void Trim()
    {
        using (new SteadyLock(Gate))
        {
            Idle.RemoveAll(job => !job.Trim());
            if (Idle.Count == 0)
            {
                trimmer?.Dispose();
                trimmer = null;
            }
        }
    }

    private static Timer? StartTrimmer()
    {
        // The timer must not keep the async locals of whichever request came first.
        using (ExecutionContext.SuppressFlow())
        {
            try
            {
                return new Timer(_ => Trim(), null, TrimInterval, TrimInterval);
            }
            catch (ThreadInterruptedException)
            {
                // The call has succeeded by now, and the next one will start the timer.
                Thread.CurrentThread.Interrupt();
                return null;
            }
        }
    }
}
