using ImageEnhancement.Execution;
using ImageEnhancement.Measuring;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Metrics;

/// <summary>The contrast-pair measure of the channel-division paper, Eq. 22–26, on the V of HSV.</summary>
/// <param name="EdgeMean">The mean difference of neighbours that form an edge, in levels.</param>
/// <param name="SmoothMean">The mean difference of the others, in levels.</param>
/// <param name="Distance">The signed distance of the normalised means from the diagonal. The paper prefers values near 0.</param>
public readonly record struct ContrastPairs(double EdgeMean, double SmoothMean, double Distance)
{
    internal static ContrastPairs Of(Job job, int threshold)
    {
        PairCounts pairs = PairCounts.Of(job, job.Measure<HsvValue>(Keep.Levels).Levels, diagonals: true, smallestGap: 0);

        double MeanGap(int smallest, int largest)
        {
            long count = 0;
            long sum = 0;
            for (int low = 0; low < Levels.Count; low++)
            {
                for (int gap = smallest; gap <= Math.Min(largest, Levels.Top - low); gap++)
                {
                    count += pairs[low][low + gap];
                    sum += (long)gap * pairs[low][low + gap];
                }
            }

            return (double)sum / Math.Max(count, 1);
        }

        double edge = MeanGap(threshold, Levels.Top);
        double smooth = MeanGap(0, threshold - 1);
        return new(edge, smooth, (edge / Levels.Top + smooth / threshold - 1) / Math.Sqrt(2));
    }
}
