namespace ImageEnhancement.Execution;

/// <summary>
/// A lock that <see cref="Thread.Interrupt"/> cannot break out of. The interrupt is put back when the lock is left,
/// so it reaches the caller's own next wait.
/// </summary>
internal ref struct SteadyLock
{
    private readonly object gate;
    private bool wasInterrupted;

    public SteadyLock(object gate)
    {
        this.gate = gate;
        for (bool isTaken = false; !isTaken;)
        {
            try
            {
                Monitor.Enter(gate, ref isTaken);
            }
            catch (ThreadInterruptedException)
            {
                wasInterrupted = true;
            }
        }
    }

    /// <summary>May return early, so it belongs in a loop.</summary>
    public void Wait()
    {
        try
        {
            Monitor.Wait(gate);
        }
        catch (ThreadInterruptedException)
        {
            wasInterrupted = true;
        }
    }

    public readonly void Dispose()
    {
        Monitor.Exit(gate);
        if (wasInterrupted)
        {
            Thread.CurrentThread.Interrupt();
        }
    }
}
