using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Statistics;

/// <summary>
/// Percentiles of a few thousand values, without sorting them. Bins span the values' own range and are finest at the low end,
/// so a very dark picture is resolved as well as any.
/// </summary>
internal readonly struct Distribution
{
    private const int Bins = 512;

    private readonly Row<int> below;
    private readonly float lowest, range;

    [MethodImpl(HotLoop)]
    public Distribution(ReadOnlySpan<float> values, Arena scratch)
    {
        below = scratch.TakeZeroed<int>(Bins + 1);
        float highest = values[0];
        lowest = highest;
        foreach (float value in values)
        {
            lowest = float.MinNative(lowest, value);
            highest = float.MaxNative(highest, value);
        }

        range = highest - lowest;
        float scale = Bins * Bins / Math.Max(range, Levels.Tiny);
        foreach (float value in values)
        {
            int bin = float.ConvertToIntegerNative<int>(MathF.Sqrt((value - lowest) * scale));
            below[Math.Min(bin, Bins - 1) + 1]++;
        }

        for (int bin = 0; bin < Bins; bin++)
        {
            below[bin + 1] += below[bin];
        }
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

        float position = (bin + (rank - below[bin]) / Math.Max(below[bin + 1] - below[bin], 1)) / Bins;
        return lowest + position * position * range;
    }
}
