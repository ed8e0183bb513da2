namespace ImageEnhancement.Cli;

/// <summary>Limits the pixels of the files that are in work at once. One that exceeds the limit by itself runs alone.</summary>
internal sealed class PixelBudget
{
    public const long Limit = 100_000_000;

    private readonly object gate = new();
    private long inUse;

    /// <summary>One file's share, which it takes once it knows its size.</summary>
    public sealed class Share(PixelBudget budget) : IDisposable
    {
        private long taken;

        /// <summary>Waits until there is room. Only the first call counts.</summary>
        public void Take(long pixels)
        {
            lock (budget.gate)
            {
                while (taken == 0 && budget.inUse > 0 && budget.inUse + pixels > Limit)
                {
                    Monitor.Wait(budget.gate);
                }

                budget.inUse += taken == 0 ? taken = Math.Max(pixels, 1) : 0;
            }
        }

        public void Dispose()
        {
            lock (budget.gate)
            {
                budget.inUse -= taken;
                Monitor.PulseAll(budget.gate);
            }
        }
    }
}
