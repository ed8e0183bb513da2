using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// Two <see cref="Halving"/>s at once, which reads each source row once and stores no half-size plane. Down a column, the taps
/// 1, 3, 3, 1 twice over are 1, 3, 6, 10 | 12, 12, 10, 6 | 3, 1, so each group of four rows adds to three results.
/// </summary>
internal readonly struct Quartering(Plane<float> source, Plane<float> result, Resampler toHalf, Resampler toQuarter) : IBandPass
{
    private const int GroupRows = 4;
    private const float PerTap = 1 / 64f;

    public static bool Suits(Plane<float> source) =>
        source.Height % GroupRows == 0 && Halving.Half(Halving.Half(source.Height)) == source.Height / GroupRows;

    public static Plane<float> Apply(Job job, Plane<float> source)
    {
        var toHalf = new Resampler(source.Width, Halving.Half(source.Width), job.Scratch);
        var toQuarter = new Resampler(toHalf.To, Halving.Half(toHalf.To), job.Scratch);
        Plane<float> result = job.Scratch.TakePlane<float>(toQuarter.To, source.Height / GroupRows);
        job.ForEachBand(GroupRows * source.Width, result.Height, new Quartering(source, result, toHalf, toQuarter));
        return result;
    }

    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        Row<float> begun = band.Scratch.TakeZeroed<float>(source.Width);
        Row<float> nearlyDone = band.Scratch.TakeZeroed<float>(source.Width);
        Row<float> done = band.Scratch.TakeRow<float>(source.Width, Resampler.Margin);
        Row<float> half = band.Scratch.TakeRow<float>(toHalf.To, Resampler.Margin);
        int group = band.Top - 1;
        foreach (int y in band)
        {
            for (; group <= y + 1; group++)
            {
                Simd.Run(new AddedGroup(source, GroupRows * group + 1, begun, nearlyDone, done));
            }

            toHalf.Apply(done, half);
            toQuarter.Apply(half, result[y]);
        }
    }

    private readonly struct AddedGroup(Plane<float> source, int top, Row<float> begun, Row<float> nearlyDone, Row<float> done) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            // The source may be the caller's, whose rows are not padded.
            Add<T>(0, source.Width & -T.Count);
            Add<OneLane>(source.Width & -T.Count, source.Width);
        }

        [MethodImpl(Inline)]
        private void Add<T>(int start, int end) where T : struct, ILanes<T>
        {
            Row<float> first = source.Mirrored(top);
            Row<float> second = source.Mirrored(top + 1);
            Row<float> third = source.Mirrored(top + 2);
            Row<float> fourth = source.Mirrored(top + 3);
            Row<float> upcoming = source[top + GroupRows];
            AddedGroup rows = this;
            for (int x = start; x < end; x += T.Count)
            {
                Fetch(upcoming + GroupRows * x, GroupRows * T.Count);
                T a = T.Load(first, x) * PerTap;
                T b = T.Load(second, x) * PerTap;
                T c = T.Load(third, x) * PerTap;
                T d = T.Load(fourth, x) * PerTap;
                rows.Store(x, a, b, c, d);
            }
        }

        [MethodImpl(Inline)]
        private void Store<T>(int x, T a, T b, T c, T d) where T : struct, ILanes<T>
        {
            T.Store(T.MultiplyAdd(a, 3f, b + T.Load(nearlyDone, x)), done, x);
            T.Store(T.MultiplyAdd(a + b, 12f, T.MultiplyAdd(c, 10f, T.MultiplyAdd(d, 6f, T.Load(begun, x)))), nearlyDone, x);
            T.Store(T.MultiplyAdd(d, 10f, T.MultiplyAdd(c, 6f, T.MultiplyAdd(b, 3f, a))), begun, x);
        }

        /// <summary>In the order of memory, which the processor's own prefetching then follows.</summary>
        [MethodImpl(Inline)]
        private static void Fetch(Row<float> samples, int count)
        {
            for (int x = 0; x < count; x += Padding.FloatsPerCacheLine)
            {
                samples.Prefetch(x);
            }
        }
    }
}
