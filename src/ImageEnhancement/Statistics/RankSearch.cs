namespace ImageEnhancement.Statistics;

/// <summary>Closes in on the value of one rank, pass by pass. Values are multiplied by a sign, so a high rank is a low one too.</summary>
internal struct RankSearch
{
    private const int Bins = 4096;

    // Bin 0 takes all that lies below the window.
    private const int Pitch = Bins + Simd.Block;

    // No retinex value comes near this.
    private const float Unreachable = 128;

    private readonly Row<uint> counts;
    private readonly int workers, rank;
    private readonly float sign;
    private bool finished;

    public RankSearch(Job job, float sign, int rank, float likelyBelow, float likelyAbove)
    {
        (this.sign, this.rank, workers) = (sign, rank, job.Workers);
        counts = job.Scratch.TakeZeroed<uint>(workers * Pitch);
        (From, To) = (likelyBelow - (likelyAbove - likelyBelow) / 4, likelyAbove);
        Widen(0);
    }

    /// <summary>Before a pass, the window to bin. After <see cref="Narrow"/>, bounds on the value.</summary>
    public float From { get; private set; }

    public float To { get; private set; }

    public float Estimate { get; private set; }

    /// <summary>Counts a padded row, whose padding it overwrites.</summary>
    [MethodImpl(Inline)]
    public readonly void Count(Row<float> values, int width, Row<float> list, int worker)
    {
        if (!finished)
        {
            Simd.Run(new Kernel(values, width, sign, From, To, list, counts + worker * Pitch));
        }
    }

    /// <summary>Takes in the counts of a pass.</summary>
    [MethodImpl(HotLoop)]
    public void Narrow()
    {
        if (finished)
        {
            return;
        }

        int bin = -1;
        long below = 0, inBin = 0;
        while (below + inBin < rank && ++bin <= Bins)
        {
            (below, inBin) = (below + inBin, 0);
            for (int worker = 0; worker < workers; worker++)
            {
                inBin += counts[worker * Pitch + bin];
            }
        }

        float binWidth = (To - From) / Bins;
        (From, To) = bin == 0 ? (-Unreachable, From) : bin > Bins ? (To, Unreachable) : (From + (bin - 1) * binWidth, From + bin * binWidth);
        Estimate = bin > Bins ? From : float.Lerp(From, To, (rank - below - 0.5f) / inBin);
    }

    /// <summary>True if the value is known well enough. Otherwise makes ready for another pass.</summary>
    public bool FinishWithin(float tolerance)
    {
        finished |= To - From <= tolerance;
        if (!finished)
        {
            counts.First(workers * Pitch).Clear();
            Widen((To - From) / 16);
        }

        return finished;
    }

    // Rounding must not leave a value on the edge outside the window.
    private void Widen(float margin)
    {
        margin += 1e-6f * (1 + Math.Abs(To));
        (From, To) = (From - margin, To + margin);
    }

    private readonly struct Kernel(Row<float> values, int width, float sign, float from, float to, Row<float> list, Row<uint> counts) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (Row<float> row, Row<float> tail, Row<uint> bins, int end) = (values, list, counts, width);
            for (int x = end; x < Simd.Padded(end); x++)
            {
                row[x] = float.NaN;
            }

            T flip = sign, limit = to;
            int found = 0;
            for (int x = 0; x < end; x += T.Count)
            {
                T value = T.Load(row, x) * flip;
                found = T.AppendIfLess(value, limit, value, tail, found);
            }

            T start = from, binsPerUnit = Bins / (to - from);
            for (int i = 0; i < found; i += T.Count)
            {
                T.Store(T.ToInteger(T.Min(T.Max(T.MultiplyAdd(T.Load(tail, i) - start, binsPerUnit, 1f), 0f), Bins)), tail, i);
            }

            for (int i = 0; i < found; i++)
            {
                bins[tail.As<int>()[i]]++;
            }
        }
    }
}
