using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>The spread of a plane, gathered by rows so that threads cannot change it.</summary>
internal readonly struct Moments(Row<Moments.RowSums> rows, int width, int height)
{
    public bool IsNull { [MethodImpl(Inline)] get => rows.IsNull; }

    public static Moments Take(Job job) => new(job.Scratch.Take<RowSums>(job.Height), job.Width, job.Height);

    [MethodImpl(Inline)]
    public void Add(int y, Row<float> row) => Simd.Run(new Kernel(row, width, rows + y));

    [MethodImpl(HotLoop)]
    public double Deviation()
    {
        double sum = 0;
        double squares = 0;
        double count = (double)width * height;
        foreach (RowSums row in rows.First(height))
        {
            double origin = row.Origin;
            sum += row.Sum + width * origin;
            squares += row.Squares + origin * (2 * row.Sum + width * origin);
        }

        return Math.Sqrt(Math.Max(squares / count - sum * sum / (count * count), 0));
    }

    /// <summary>Sums of offsets from the row's first sample, which keep their precision in a nearly flat picture.</summary>
    internal readonly record struct RowSums(float Origin, float Sum, float Squares);

    private readonly struct Kernel(Row<float> samples, int width, Row<RowSums> result) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Row<float> row = samples;
            int whole = width & -T.Count;
            T origin = row[0];
            T sum = T.IfLess(T.Indices, width - whole, T.Load(row, whole) - origin, 0f);
            T squares = sum * sum;
            for (int x = 0; x < whole; x += T.Count)
            {
                T offset = T.Load(row, x) - origin;
                sum += offset;
                squares = T.MultiplyAdd(offset, offset, squares);
            }

            result[0] = new(row[0], FastMath.Sum(sum), FastMath.Sum(squares));
        }
    }
}
