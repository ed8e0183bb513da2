using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>
/// Percentiles of some thousands of values, without sorting them. Bins span the values' own range and are finest at the low end,
/// so a very dark picture is resolved as well as any.
/// </summary>
internal readonly struct Distribution
{
    private const int Bins = 512;

    // Neighbours tend to share a bin. Counting them in turn into several tallies saves each waiting for the last.
    private const int Tallies = 4;

    private readonly Row<float> below;
    private readonly float lowest;
    private readonly float range;

    /// <summary>Without <paramref name="weights"/>, all values count alike.</summary>
    [MethodImpl(HotLoop)]
    public Distribution(Row<float> values, int count, Arena scratch, Row<float> weights = default)
    {
        lowest = TensorPrimitives.MinNumber<float>(values.First(count));
        range = TensorPrimitives.MaxNumber<float>(values.First(count)) - lowest;
        Row<float> bins = scratch.TakeRow<float>(count);
        Simd.Fill(bins, count, new Bin(values, lowest, Bins * Bins / Math.Max(range, Levels.Tiny)));

        Row<float> tallies = scratch.TakeZeroed<float>(Tallies * Bins);
        Tally(bins.As<int>(), count, weights.IsNull ? Ones(count, scratch) : weights, tallies);

        below = scratch.Take<float>(Bins + 1);
        below[0] = 0;
        (Row<float> next, float sum) = (below + 1, 0);
        for (int bin = 0; bin < Bins; bin++, tallies += Tallies)
        {
            next[bin] = sum += tallies[0] + tallies[1] + (tallies[2] + tallies[3]);
        }
    }

    public Distribution(Cells values, Cells weights)
        : this(values.Start, values.Count, values.Scratch, weights.Start)
    {
    }

    /// <summary>Interpolated, so that it moves smoothly with the values.</summary>
    [MethodImpl(HotLoop)]
    public float Percentile(float percent)
    {
        float rank = percent / 100 * below[Bins];
        int bin = 0;
        for (int step = Bins / 2; step > 0; step /= 2)
        {
            bin += below[bin + step] < rank ? step : 0;
        }

        float position = (bin + (rank - below[bin]) / Math.Max(below[bin + 1] - below[bin], Levels.Tiny)) / Bins;
        return lowest + position * position * range;
    }

    /// <summary>The mean of evenly spaced percentiles, which moves less than one does when a large, even area crosses it.</summary>
    public float MeanBetween(float fromPercent, float toPercent)
    {
        const int Steps = 8;
        float sum = 0;
        for (int step = 0; step < Steps; step++)
        {
            sum += Percentile(fromPercent + (toPercent - fromPercent) * (step + 0.5f) / Steps);
        }

        return sum / Steps;
    }

    private static Row<float> Ones(int count, Arena scratch)
    {
        Row<float> ones = scratch.Take<float>(count);
        ones.First(count).Fill(1);
        return ones;
    }

    [MethodImpl(HotLoop)]
    private static void Tally(Row<int> bins, int count, Row<float> weights, Row<float> tallies)
    {
        for (; count >= Tallies; count -= Tallies, bins += Tallies, weights += Tallies)
        {
            (tallies + Tallies * (nint)bins[0])[0] += weights[0];
            (tallies + Tallies * (nint)bins[1])[1] += weights[1];
            (tallies + Tallies * (nint)bins[2])[2] += weights[2];
            (tallies + Tallies * (nint)bins[3])[3] += weights[3];
        }

        for (int i = 0; i < count; i++)
        {
            tallies[Tallies * bins[i] + i] += weights[i];
        }
    }

    private readonly struct Bin(Row<float> values, float lowest, float scale) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.ToInteger(T.Min(T.Sqrt((T.Load(values, x) - lowest) * scale), Bins - 1));
    }
}
