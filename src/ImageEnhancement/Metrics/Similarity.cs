using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Measuring;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Metrics;

/// <summary>The measures of how alike two pictures are.</summary>
internal static class Similarity
{
    private const int WindowRadius = 5;

    public static SimilarityIndices Indices(Plane<float> original, Plane<float> enhanced)
    {
        const double K = 1e-6;
        Block a = Blocks.Whole(original);
        Block b = Blocks.Whole(enhanced);
        double products = 0;
        double count = (double)original.Width * original.Height;
        double freedom = Math.Max(count - 1, 1);
        for (int y = 0; y < original.Height; y++)
        {
            for (int x = 0; x < original.Width; x++)
            {
                products += ((double)Levels.Top * original[y][x] - a.Mean) * ((double)Levels.Top * enhanced[y][x] - b.Mean);
            }
        }

        double sigmaA = a.Deviation * Math.Sqrt(count / freedom);
        double sigmaB = b.Deviation * Math.Sqrt(count / freedom);
        return new((b.Mean + K) / (a.Mean + K), (sigmaB + K) / (sigmaA + K), (products / freedom + K) / (sigmaA * sigmaB + K));
    }

    public static double Psnr(Job first, Job second) => -10 * Math.Log10(Math.Max(MeanOverChannels(first, second, MeanSquareError), 1e-30));

    public static double Ssim(Job first, Job second) => MeanOverChannels(first, second, Ssim);

    private static double MeanOverChannels(Job first, Job second, Func<Job, Plane<float>, Plane<float>, double> measure)
    {
        first.Validate();
        second.Validate();
        double sum = 0;
        for (int channel = 0; channel < first.Channels; channel++)
        {
            using Job one = first.BeginChannel(channel);
            using Job other = second.BeginChannel(channel);
            sum += measure(one, one.Measure<Luma>(Keep.Intensity).Intensity, other.Measure<Luma>(Keep.Intensity).Intensity);
        }

        return sum / first.Channels;
    }

    private static double MeanSquareError(Job job, Plane<float> a, Plane<float> b)
    {
        Row<float> differences = job.Scratch.TakeRow<float>(a.Width);
        double sum = 0;
        for (int y = 0; y < a.Height; y++)
        {
            Simd.Fill(differences, a.Width, new Added(a[y], b[y], -1));
            sum += RowSum.Of(new Product(differences, differences), a.Width);
        }

        return sum / job.Pixels;
    }

    private static double Ssim(Job job, Plane<float> a, Plane<float> b)
    {
        int columns = a.Width - 2 * WindowRadius;
        int rows = a.Height - 2 * WindowRadius;
        if (columns < 1 || rows < 1)
        {
            return double.NaN;
        }

        // In sums and differences the variance of the difference is found directly, not by cancellation.
        Plane<float> sumSquares = job.TakePlane<float>();
        Plane<float> differenceSquares = job.TakePlane<float>();
        for (int y = 0; y < a.Height; y++)
        {
            Row<float> difference = differenceSquares[y];
            Simd.Fill(difference, a.Width, new Added(a[y], b[y], -1));
            Simd.Fill(a[y], a.Width, new Added(a[y], b[y], 1));
            difference.CopyTo(b[y], a.Width);
            Simd.Fill(sumSquares[y], a.Width, new Product(a[y], a[y]));
            Simd.Fill(differenceSquares[y], a.Width, new Product(b[y], b[y]));
        }

        Taps window = Taps.Gaussian(job.Scratch, sigma: 1.5, WindowRadius);
        SeparableRows[] filters =
            Array.ConvertAll([a, b, sumSquares, differenceSquares], plane => new SeparableRows(plane, window, window, job.Scratch));
        Plane<float> means = job.Scratch.TakePlane<float>(a.Width, filters.Length);
        Row<float> scores = job.Scratch.TakeRow<float>(a.Width);
        double total = 0;
        for (int y = WindowRadius; y < WindowRadius + rows; y++)
        {
            for (int i = 0; i < filters.Length; i++)
            {
                filters[i].Compute(y, means[i]);
            }

            Simd.Fill(scores, a.Width, new SsimScore(means));
            total += (scores + WindowRadius).Sum(columns);
        }

        return total / rows / columns;
    }

    private readonly struct SsimScore(Plane<float> means) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            const float TwiceC1 = 2e-4f;
            const float TwiceC2 = 18e-4f;
            T sum = T.Load(means[0], x);
            T difference = T.Load(means[1], x);
            T s = sum * sum;
            T d = difference * difference;
            T sumVariance = T.Load(means[2], x) - s;
            T differenceVariance = T.Load(means[3], x) - d;
            return (s - d + TwiceC1) * (sumVariance - differenceVariance + TwiceC2)
                / ((s + d + TwiceC1) * (sumVariance + differenceVariance + TwiceC2));
        }
    }
}
