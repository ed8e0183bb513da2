using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>The lowest and highest sample in each block of a plane. The last blocks may be smaller.</summary>
internal readonly struct BlockExtremes
{
    // By row of the plane, so that bands need not share anything.
    private readonly Plane<Interval> rows;
    private readonly int blockHeight;

    public BlockExtremes(Job job, Plane<float> plane, int blockWidth, int blockHeight)
    {
        int across = Parts.Covering(plane.Width, blockWidth);
        rows = new(job.Scratch.Take<Interval>((long)across * plane.Height), across, plane.Height, stride: across);
        this.blockHeight = blockHeight;
        job.ForEachBand(new Pass(plane, blockWidth, rows));
    }

    public int Across => rows.Width;

    public int Down => Parts.Covering(rows.Height, blockHeight);

    public static Interval OfAll(Job job, Plane<float> plane) => new BlockExtremes(job, plane, plane.Width, plane.Height).Of(0, 0, 1, 1);

    /// <summary>Of those among so many blocks from a first one that exist.</summary>
    [MethodImpl(HotLoop)]
    public Interval Of(int left, int top, int across, int down)
    {
        float low = float.MaxValue;
        float high = float.MinValue;
        for (int y = Math.Max(top, 0) * blockHeight; y < Math.Min((long)(top + down) * blockHeight, rows.Height); y++)
        {
            for (int block = Math.Max(left, 0); block < Math.Min(left + across, Across); block++)
            {
                low = float.MinNative(low, rows[y][block].Low);
                high = float.MaxNative(high, rows[y][block].High);
            }
        }

        return new(low, high);
    }

    private readonly struct Pass(Plane<float> plane, int blockWidth, Plane<Interval> rows) : IBandPass
    {
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                Simd.Run(new Kernel(plane[y], plane.Width, blockWidth, rows[y]));
            }
        }
    }

    private readonly struct Kernel(Row<float> row, int width, int blockWidth, Row<Interval> results) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            int block = 0;
            for (int left = 0; left < width; left += blockWidth, block++)
            {
                int right = Math.Min(left + blockWidth, width);
                results[block] = right - left >= T.Count ? Extremes<T>(row, left, right) : Extremes<OneLane>(row, left, right);
            }
        }

        /// <summary>The last vector overlaps the one before it.</summary>
        [MethodImpl(Inline)]
        private static Interval Extremes<T>(Row<float> row, int left, int right) where T : struct, ILanes<T>, IVector<T>
        {
            T low = T.Load(row, right - T.Count);
            T high = low;
            for (int x = left; x < right - T.Count; x += T.Count)
            {
                row.PrefetchAhead(x, T.Count);
                low = T.Min(low, T.Load(row, x));
                high = T.Max(high, T.Load(row, x));
            }

            return new(-FastMath.Highest(0f - low), FastMath.Highest(high));
        }
    }
}
