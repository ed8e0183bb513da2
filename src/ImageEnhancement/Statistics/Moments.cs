namespace ImageEnhancement.Statistics;

internal static class Moments
{
    /// <summary>The standard deviation of the source's luma, given a value near its mean so that floats lose no precision.</summary>
    public static double LumaDeviation(Job job, float nearMean)
    {
        Row<RowSums> rows = job.Scratch.Take<RowSums>(job.Height);
        job.ForEachBand(new Pass(job.Source, nearMean, rows));
        double sum = 0, squares = 0, count = job.Pixels;
        foreach (RowSums row in rows.First(job.Height))
        {
            (sum, squares) = (sum + row.Sum, squares + row.Squares);
        }

        return Math.Sqrt(Math.Max(squares / count - sum * sum / (count * count), 0));
    }

    private readonly record struct RowSums(float Sum, float Squares);

    private readonly struct Pass(Frame source, float centre, Row<RowSums> rows) : IBandPass
    {
        public void Run(Band band)
        {
            var pixels = new PixelRows(source, band.Scratch);
            foreach (int y in band)
            {
                Simd.Run(new Kernel(pixels.Read(y), source.Shape.Width, centre, rows + y));
            }
        }
    }

    private readonly struct Kernel(RgbRows row, int width, float centre, Row<RowSums> result) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            T sum = 0f, squares = 0f, remaining = width - T.Indices;
            for (int x = 0; x < width; x += T.Count, remaining -= T.Count)
            {
                T offset = T.IfLess(0f, remaining, Rgb<T>.Load(row, x).Saturate().Luma - centre, 0f);
                sum += offset;
                squares = T.MultiplyAdd(offset, offset, squares);
            }

            result[0] = new(FastMath.Sum(sum), FastMath.Sum(squares));
        }
    }
}
