using System.Runtime.InteropServices;

namespace ImageEnhancement;

/// <summary>Planes stretched between their percentiles (retinex fusion, Eq. 9). Copy it, then start the copy for a band.</summary>
internal struct Stretched<TRows> where TRows : struct, IValueRows
{
    private readonly Row<Line> lines;
    private readonly int width;
    private TRows rows;
    private Plane<float> values;

    public Stretched(Job job, TRows rows, double clippedShare)
    {
        (this.rows, width, lines) = (rows, job.Width, job.Scratch.Take<Line>(rows.Count));
        Row<Interval> intervals = Percentiles.Find(job, rows, clippedShare);
        for (int plane = 0; plane < rows.Count; plane++)
        {
            ref Interval interval = ref intervals[plane];
            if (interval.High - interval.Low < Percentiles.FlatRange)
            {
                job.SettleNothing();
                lines[plane] = new(Low: 0, Gain: 0, FallbackShare: 1);
            }
            else
            {
                job.Settle(MemoryMarshal.Cast<Interval, float>(new Span<Interval>(ref interval)));
                lines[plane] = new(interval.Low, 1 / (interval.High - interval.Low), FallbackShare: 0);
            }
        }
    }

    public void Start(Arena scratch)
    {
        rows.Start(scratch);
        values = scratch.TakePlane<float>(width, rows.Count);
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y) => rows.Compute(y, values);

    /// <summary>A plane with nothing to stretch gives <paramref name="fallback"/>.</summary>
    [MethodImpl(Inline)]
    public readonly T At<T>(int plane, int x, T fallback) where T : struct, ILanes<T>
    {
        ref Line line = ref lines[plane];
        return FastMath.Saturate(T.MultiplyAdd(T.Load(values[plane], x) - line.Low, line.Gain, fallback * line.FallbackShare));
    }

    private readonly record struct Line(float Low, float Gain, float FallbackShare);
}
