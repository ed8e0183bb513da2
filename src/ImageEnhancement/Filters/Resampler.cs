using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// B-spline weights that change the length of one axis. Both ends stay in place whatever the ratio, so a mirrored
/// border is the same border at every size. The weights are positive, and blur by a known variance.
/// </summary>
internal readonly struct Resampler
{
    /// <summary>How far outside a row the taps can reach.</summary>
    public const int Margin = 4;
    public const int ShrinkTaps = 6;
    public const int EnlargeTaps = 4;

    private readonly Row<float> firstSamples;
    private readonly Plane<float> weights;

    /// <summary>Shrinks to no less than half, or enlarges by any ratio.</summary>
    public Resampler(int from, int to, Arena scratch)
    {
        From = from;
        To = to;
        firstSamples = scratch.TakeRow<float>(to);
        weights = scratch.TakePlane<float>(to, Taps);
        Simd.Run(new WeightsKernel(this));
    }

    public int From { get; }

    public int To { get; }

    public int Taps { [MethodImpl(Inline)] get => To < From && !IsExactHalf ? ShrinkTaps : EnlargeTaps; }

    // Every result then has the same phase, so the four taps 1, 3, 3, 1 blur evenly.
    private bool IsExactHalf { [MethodImpl(Inline)] get => From == 2 * To; }

    /// <summary>The blur that resampling adds, in squared samples of the shorter length.</summary>
    public static double Variance(int from, int to) => to == from ? 0 : from == 2 * to ? 3 / 16.0 : to < from ? 1 / 4.0 : 1 / 3.0;

    [MethodImpl(Inline)]
    public int FirstSample(int position) => firstSamples.As<int>()[position];

    [MethodImpl(Inline)]
    public float Weight(int position, int tap) => weights[tap][position];

    /// <summary>Resamples a row that has room for the <see cref="Margin"/>.</summary>
    [MethodImpl(Inline)]
    public void Apply(Row<float> source, Row<float> result)
    {
        Mirror.Extend(source, From, Margin);
        if (IsExactHalf)
        {
            Simd.Run(new HalveKernel(source, To, result));
        }
        else if (To < From)
        {
            Simd.Run(new ShrinkKernel(source, firstSamples, weights, result));
        }
        else
        {
            Simd.Run(new EnlargeKernel(source, firstSamples, weights, result));
        }
    }

    private readonly struct WeightsKernel(Resampler table) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            double step = (double)table.From / table.To;
            int before = table.Taps / 2 - 1;
            for (int x = 0; x < table.To; x += T.Count)
            {
                // Floats hold only the offset within a vector, since they are too coarse for a long row.
                double centre = (x + 0.5) * step - 0.5;
                double origin = Math.Floor(centre);
                T position = T.MultiplyAdd(T.Indices, (float)step, (float)(centre - origin));
                T whole = T.Floor(position);
                T total = 0f;
                T.Store(T.AddIntegers(T.ToInteger(whole), T.Integer((int)origin - before)), table.firstSamples, x);
                for (int tap = 0; tap < table.Taps; tap++)
                {
                    T distance = T.Abs(position - whole + (before - tap)) / (float)Math.Max(step, 1);
                    T weight = step is 1 or 2 ? T.Max(1f - distance, 0f) : step > 1 ? Quadratic(distance) : Cubic(distance);
                    T.Store(weight, table.weights[tap], x);
                    total += weight;
                }

                for (int tap = 0; tap < table.Taps; tap++)
                {
                    T.Store(T.Load(table.weights[tap], x) / total, table.weights[tap], x);
                }
            }
        }

        [MethodImpl(Inline)]
        private static T Quadratic<T>(T distance) where T : struct, ILanes<T>, IVector<T>
        {
            T outer = T.Max(1.5f - distance, 0f);
            T inner = T.Max(0.5f - distance, 0f);
            return outer * outer - inner * inner * 3f;
        }

        [MethodImpl(Inline)]
        private static T Cubic<T>(T distance) where T : struct, ILanes<T>, IVector<T>
        {
            T outer = T.Max(2f - distance, 0f);
            T inner = T.Max(1f - distance, 0f);
            return outer * outer * outer - inner * inner * inner * 4f;
        }
    }

    private readonly struct HalveKernel(Row<float> source, int width, Row<float> result) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Row<float> samples = source;
            Row<float> target = result;
            int end = width;
            for (int x = 0; x < end; x += T.Count, samples += 2 * T.Count)
            {
                T.Store(T.AddPairs(Smoothed<T>(samples), Smoothed<T>(samples + T.Count)), target, x);
            }
        }

        [MethodImpl(Inline)]
        private static T Smoothed<T>(Row<float> samples) where T : struct, ILanes<T> =>
            T.MultiplyAdd(T.Load(samples, 0), 2f, T.Load(samples, -1) + T.Load(samples, 1)) * 0.125f;
    }

    // The samples that one tap needs for a vector of results lie within two vectors, so a permute replaces a gather.
    private readonly struct ShrinkKernel(Row<float> source, Row<float> firstSamples, Plane<float> weights, Row<float> result) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Row<float> samples = source;
            Row<float> firsts = firstSamples;
            Row<float> target = result;
            int end = weights.Width;
            Row<float> w0 = weights[0];
            Row<float> w1 = weights[1];
            Row<float> w2 = weights[2];
            Row<float> w3 = weights[3];
            Row<float> w4 = weights[4];
            Row<float> w5 = weights[5];
            for (int x = 0; x < end; x += T.Count)
            {
                int first = firsts.As<int>()[x];
                T index = T.SubtractIntegers(T.Load(firsts, x), T.Integer(first));
                Row<float> near = samples + first;
                T sum = Pick(near, 0, index) * T.Load(w0, x);
                sum = T.MultiplyAdd(Pick(near, 1, index), T.Load(w1, x), sum);
                sum = T.MultiplyAdd(Pick(near, 2, index), T.Load(w2, x), sum);
                sum = T.MultiplyAdd(Pick(near, 3, index), T.Load(w3, x), sum);
                sum = T.MultiplyAdd(Pick(near, 4, index), T.Load(w4, x), sum);
                T.Store(T.MultiplyAdd(Pick(near, 5, index), T.Load(w5, x), sum), target, x);
            }
        }

        [MethodImpl(Inline)]
        private static T Pick<T>(Row<float> near, int tap, T index) where T : struct, ILanes<T>, IVector<T> =>
            T.Permute(T.Load(near, tap), T.Load(near, tap + T.Count), index);
    }

    // Here they lie within one.
    private readonly struct EnlargeKernel(Row<float> source, Row<float> firstSamples, Plane<float> weights, Row<float> result) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Row<float> samples = source;
            Row<float> firsts = firstSamples;
            Row<float> target = result;
            int end = weights.Width;
            Row<float> w0 = weights[0];
            Row<float> w1 = weights[1];
            Row<float> w2 = weights[2];
            Row<float> w3 = weights[3];
            for (int x = 0; x < end; x += T.Count)
            {
                int first = firsts.As<int>()[x];
                T index = T.SubtractIntegers(T.Load(firsts, x), T.Integer(first));
                Row<float> near = samples + first;
                T sum = T.Permute(T.Load(near, 0), index) * T.Load(w0, x);
                sum = T.MultiplyAdd(T.Permute(T.Load(near, 1), index), T.Load(w1, x), sum);
                sum = T.MultiplyAdd(T.Permute(T.Load(near, 2), index), T.Load(w2, x), sum);
                T.Store(T.MultiplyAdd(T.Permute(T.Load(near, 3), index), T.Load(w3, x), sum), target, x);
            }
        }
    }
}
