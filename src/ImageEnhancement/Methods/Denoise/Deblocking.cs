using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Spreads each small step on the block grid over three pixels a side. Large steps are edges, and stay.</summary>
internal static class Deblocking
{
    private const int Reach = 3;

    // The share of a step that the nearest, second and third pixel on each side take up, which turns it into an even slope.
    private const float Nearest = 3 / 7f;
    private const float Second = 2 / 7f;
    private const float Third = 1 / 7f;
    private const float EdgeOverMeanStep = 4;
    private const float SmallestEdge = 2.5f * Levels.One;

    /// <summary>The source's luma without its blocks, with room for a margin; null if it has none.</summary>
    public static Plane<float> LumaOf(Job job, BlockGrid across, BlockGrid down, float strength)
    {
        if (across.Strength + down.Strength == 0)
        {
            return default;
        }

        Plane<float> plane = job.Scratch.TakePlane<float>(job.Width, job.Height, margin: 1);
        job.ForEachBand(new LumaPass(job, plane));
        if (across.Strength * strength > 0)
        {
            job.ForEachBand(new AcrossPass(plane, across.Phase, new Steps(across, strength)));
        }

        int firstRow = down.Phase < Reach ? down.Phase + BlockGrid.Size : down.Phase;
        if (down.Strength * strength > 0 && plane.Height - Reach >= firstRow)
        {
            int boundaries = (plane.Height - Reach - firstRow) / BlockGrid.Size + 1;
            job.ForEachBand(plane.Width * BlockGrid.Size, boundaries, new DownPass(plane, firstRow, new Steps(down, strength)));
        }

        return plane;
    }

    private readonly struct Steps(BlockGrid grid, float strength)
    {
        private readonly float share = grid.Strength * Math.Min(strength, 1);
        private readonly float edge = SmallestEdge + EdgeOverMeanStep * grid.Step;

        /// <summary>The part of the step between b and c that the slopes beside it do not explain, unless it is an edge.</summary>
        [MethodImpl(Inline)]
        public T Between<T>(T a, T b, T c, T d) where T : struct, ILanes<T>
        {
            T step = T.MultiplyAdd(b - a + (d - c), -0.5f, c - b);
            return step * share * FastMath.Saturate(T.MultiplyAdd(T.Abs(step), -2 / edge, 2f));
        }
    }

    private readonly struct LumaPass(Job job, Plane<float> plane) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var pixels = new PixelRows(job.Source, band.Scratch);
            foreach (int y in band)
            {
                Simd.Fill(plane[y], job.Width, new LumaOfRow(pixels.Read(y)));
            }
        }
    }

    private readonly struct AcrossPass(Plane<float> plane, int phase, Steps steps) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int width = plane.Width;
            int padded = Padding.ToBlocks(width);
            Row<float> onGrid = band.Scratch.TakeZeroed<float>(padded);
            Row<float> copy = band.Scratch.TakeZeroed<float>(padded + 2 * Padding.Block) + Padding.Block;
            Row<float> found = band.Scratch.TakeZeroed<float>(padded + 2 * Padding.Block) + Padding.Block;
            for (int x = phase < Reach ? phase + BlockGrid.Size : phase; x <= width - Reach; x += BlockGrid.Size)
            {
                onGrid[x] = 1;
            }

            foreach (int y in band)
            {
                plane[y].First(width).CopyTo(copy.First(width));
                Simd.Fill(found, width, new StepsOfRow(copy, onGrid, steps));
                Simd.Fill(plane[y], width, new SpreadAcross(copy, found));
            }
        }
    }

    private readonly struct StepsOfRow(Row<float> row, Row<float> onGrid, Steps steps) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> =>
            steps.Between(T.Load(row, x - 2), T.Load(row, x - 1), T.Load(row, x), T.Load(row, x + 1)) * T.Load(onGrid, x);
    }

    private readonly struct SpreadAcross(Row<float> row, Row<float> steps) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T sum = T.MultiplyAdd(T.Load(steps, x + 1) - T.Load(steps, x), Nearest, T.Load(row, x));
            sum = T.MultiplyAdd(T.Load(steps, x + 2) - T.Load(steps, x - 1), Second, sum);
            return T.MultiplyAdd(T.Load(steps, x + 3) - T.Load(steps, x - 2), Third, sum);
        }
    }

    private readonly struct DownPass(Plane<float> plane, int firstRow, Steps steps) : IBandPass
    {
        public void Run(Band band)
        {
            foreach (int boundary in band)
            {
                Simd.Run(new SpreadDown(plane, firstRow + boundary * BlockGrid.Size, steps));
            }
        }
    }

    private readonly struct SpreadDown(Plane<float> plane, int y, Steps steps) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < plane.Width; x += T.Count)
            {
                T step = steps.Between(T.Load(plane[y - 2], x), T.Load(plane[y - 1], x), T.Load(plane[y], x), T.Load(plane[y + 1], x));
                Narrow(plane[y - 1], plane[y], x, step * Nearest);
                Narrow(plane[y - 2], plane[y + 1], x, step * Second);
                Narrow(plane[y - 3], plane[y + 2], x, step * Third);
            }
        }

        [MethodImpl(Inline)]
        private static void Narrow<T>(Row<float> above, Row<float> below, int x, T by) where T : struct, ILanes<T>
        {
            T.Store(T.Load(above, x) + by, above, x);
            T.Store(T.Load(below, x) - by, below, x);
        }
    }
}
