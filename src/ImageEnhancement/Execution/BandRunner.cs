using System.Runtime.ExceptionServices;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Execution;

/// <summary>
/// Shares the bands of a pass between the calling thread and the thread pool. It allocates nothing, which
/// <see cref="Parallel"/> cannot offer, and never waits for a helper that has not started.
/// </summary>
internal sealed unsafe class BandRunner : IThreadPoolWorkItem
{
    // Below these, waking a thread or priming a band's windows costs more than it saves.
    private const int PixelsPerWorker = 48 * 1024;
    private const int RowsPerBand = 16;
    private const int BandsPerWorker = 4;
    private const int MaxWorkers = 64;
    private const int SpinsBeforeSleep = 200;
    private const int PausesPerSpin = 8;

    private readonly object gate = new();
    private readonly Arena?[] scratch = new Arena?[MaxWorkers];
    private readonly bool[] taken = new bool[MaxWorkers * BandsPerWorker];
    private void* pass;
    private delegate*<void*, Band, void> runBand;
    private CancellationToken cancellation;
    private ExceptionDispatchInfo? failure;
    private int rows;
    private int bands;
    private int bandsEach;
    private int freeSeats;
    private int queuedHelpers;
    private int busyHelpers;

    public static int WorkersFor(int width, int height, EnhanceOptions options)
    {
        int allowed = options.MaxDegreeOfParallelism > 0 ? options.MaxDegreeOfParallelism : Environment.ProcessorCount;
        long useful = Math.Min((long)width * height / PixelsPerWorker, height / RowsPerBand);
        return (int)Math.Clamp(Math.Min(useful, allowed), 1, MaxWorkers);
    }

    public void Run<TPass>(TPass work, int width, int height, EnhanceOptions options) where TPass : struct, IBandPass
    {
        int workers = WorkersFor(width, height, options);

        // The pass stays on this stack frame, which outlives every helper's use of it.
        pass = Unsafe.AsPointer(ref work);
        runBand = &RunBand<TPass>;
        bandsEach = workers == 1 ? 1 : Math.Min(BandsPerWorker, height / RowsPerBand / workers);
        rows = height;
        bands = workers * bandsEach;
        cancellation = options.CancellationToken;
        Array.Clear(taken, 0, bands);

        try
        {
            Invite(workers - 1);
        }
        catch (Exception exception)
        {
            Fail(exception);
        }

        // Neither of these throws, so no helper outlives the pass or the buffers that it works on.
        Work(worker: 0);
        AwaitHelpers();

        ExceptionDispatchInfo? thrown = failure;
        failure = null;
        cancellation = default;
        thrown?.Throw();
    }

    public bool Trim()
    {
        bool held = false;
        foreach (Arena? arena in scratch)
        {
            held |= arena?.Trim() ?? false;
        }

        return held;
    }

    void IThreadPoolWorkItem.Execute()
    {
        int worker;
        using (new SteadyLock(gate))
        {
            queuedHelpers--;
            if (freeSeats == 0)
            {
                return;
            }

            worker = freeSeats--;
            busyHelpers++;
        }

        Work(worker);
        using (new SteadyLock(gate))
        {
            busyHelpers--;
            Monitor.Pulse(gate);
        }
    }

    private static void RunBand<TPass>(void* pass, Band band) where TPass : struct, IBandPass => Unsafe.AsRef<TPass>(pass).Run(band);

    private void Invite(int helpers)
    {
        using (new SteadyLock(gate))
        {
            for (freeSeats = helpers; queuedHelpers < helpers; queuedHelpers++)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }
        }
    }

    private void Work(int worker)
    {
        // A worker starts on the same rows in every pass, which its cache may still hold. Then it takes others' from their far end.
        int first = worker * bandsEach;
        for (int turn = 0; turn < bands && failure is null; turn++)
        {
            int band = turn < bandsEach ? first + turn : (first + bands - 1 - (turn - bandsEach)) % bands;
            if (Interlocked.Exchange(ref taken[band], true))
            {
                continue;
            }

            try
            {
                runBand(pass, new Band(TopOf(band), TopOf(band + 1), worker, scratch[worker] ??= new Arena(), cancellation));
            }
            catch (Exception exception)
            {
                Fail(exception);
            }

            scratch[worker]?.Reset();
        }
    }

    private void Fail(Exception exception) => Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);

    /// <summary>Even, since two rows of 4:2:0 share their colour.</summary>
    private int TopOf(int band) => band == bands ? rows : (int)((long)rows * band / bands) & -2;

    private void AwaitHelpers()
    {
        // The last band is usually moments from its end, and a sleeping thread is slow to wake. SpinWait's sleeps can be interrupted.
        for (int spin = 0; Volatile.Read(ref busyHelpers) > 0 && spin < SpinsBeforeSleep; spin++)
        {
            Thread.SpinWait(PausesPerSpin);
            Thread.Yield();
        }

        var held = new SteadyLock(gate);
        freeSeats = 0;
        while (busyHelpers > 0)
        {
            held.Wait();
        }

        held.Dispose();
    }
}
