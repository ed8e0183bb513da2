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
    private Action<BandRunner, int>? sharedWork;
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
        bandsEach = workers == 1 ? 1 : Math.Min(BandsPerWorker, height / RowsPerBand / workers);
        rows = height;
        bands = workers * bandsEach;
        cancellation = options.CancellationToken;
        Array.Clear(taken, 0, bands);

        // Mono's ahead-of-time compiler, which builds for phones and browsers, needs both of these as they are. It makes code for
        // this pass only if it sees a direct call, and it calls a function pointer to a generic method with the wrong signature.
        if (workers == 1)
        {
            Work<TPass>(this, worker: 0);
        }
        else
        {
            Share(Work<TPass>, helpers: workers - 1);
        }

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

        sharedWork!(this, worker);
        using (new SteadyLock(gate))
        {
            busyHelpers--;
            Monitor.Pulse(gate);
        }
    }

    private static void Work<TPass>(BandRunner runner, int worker) where TPass : struct, IBandPass
    {
        for (int turn = 0; turn < runner.bands && runner.failure is null; turn++)
        {
            try
            {
                if (runner.TryTake(worker, turn, out Band band))
                {
                    Unsafe.AsRef<TPass>(runner.pass).Run(band);
                }
            }
            catch (Exception exception)
            {
                runner.Fail(exception);
            }

            runner.scratch[worker]?.Reset();
        }
    }

    private void Share(Action<BandRunner, int> work, int helpers)
    {
        sharedWork = work;
        try
        {
            Invite(helpers);
        }
        catch (Exception exception)
        {
            Fail(exception);
        }

        // Neither of these throws, so no helper outlives the pass or the buffers that it works on.
        work(this, 0);
        AwaitHelpers();
    }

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

    private bool TryTake(int worker, int turn, out Band band)
    {
        // A worker starts on the same rows in every pass, which its cache may still hold. Then it takes others' from their far end.
        int first = worker * bandsEach;
        int index = turn < bandsEach ? first + turn : (first + bands - 1 - (turn - bandsEach)) % bands;
        band = new(TopOf(index), TopOf(index + 1), worker, scratch[worker] ??= new Arena(), cancellation);
        return !Interlocked.Exchange(ref taken[index], true);
    }

    private void Fail(Exception exception) => Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);

    /// <summary>Even, since two rows of 4:2:0 share their colour.</summary>
    private int TopOf(int band) => band == bands ? rows : Parts.Start(band, bands, rows) & -2;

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
