namespace ImageEnhancement.Statistics;

internal static class Moments
{
    /// <summary>The standard deviation of a plane, given a value near its mean so that floats lose no precision.</summary>
    public static double Deviation(Job job, Plane<float> plane, float nearMean)
    {
        Row<RowSums> rows = job.Scratch.Take<RowSums>(plane.Height);
        job.ForEachBand(new Pass(plane, nearMean, rows));
        double sum = 0, squares = 0, count = (double)plane.Width * plane.Height;
        foreach (RowSums row in rows.First(plane.Height))
        {
            (sum, squares) = (sum + row.Sum, squares + row.Squares);
        }

        return Math.Sqrt(Math.Max(squares / count - sum * sum / (count * count), 0));
    }

    private readonly record struct RowSums(float Sum, float Squares);

    private readonly struct Pass(Plane<float> plane, float centre, Row<RowSums> rows) : IBandPass
    {
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                Simd.Run(new Kernel(plane[y], plane.Width, centre, rows + y));
            }
        }
    }

    private readonly struct Kernel(Row<float> row, int width, float centre, Row<RowSums> result) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            T sum = 0f, squares = 0f, remaining = width - T.Indices;
            for (int x = 0; x < width; x += T.Count, remaining -= T.Count)
            {
                T offset = T.IfLess(0f, remaining, T.Load(row, x) - centre, 0f);
                sum += offset;
                squares = T.MultiplyAdd(offset, offset, squares);
            }

            result[0] = new(FastMath.Sum(sum), FastMath.Sum(squares));
        }
    }
}
