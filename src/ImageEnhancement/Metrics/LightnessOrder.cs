using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Measuring;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Metrics;

/// <summary>Naturalness, Eq. 1–4, from a joint histogram instead of from every pair of pixels.</summary>
internal static class LightnessOrder
{
    private const int Side = Levels.Count + 1;

    public static double Error(Job original, Job enhanced, int gridSize)
    {
        Plane<byte> before = original.Measure<HsvValue>(Keep.Levels).Levels;
        Plane<byte> after = enhanced.Measure<HsvValue>(Keep.Levels).Levels;
        double step = Math.Max((double)Math.Min(before.Width, before.Height) / gridSize, 1);
        int columns = (int)(before.Width / step + 1e-9);
        int rows = (int)(before.Height / step + 1e-9);

        Row<long> joint = original.Scratch.TakeZeroed<long>(Levels.Count * Levels.Count);
        for (int row = 0; row < rows; row++)
        {
            int y = (int)((row + 0.5) * step);
            for (int column = 0; column < columns; column++)
            {
                int x = (int)((column + 0.5) * step);
                joint[before[y][x] * Levels.Count + after[y][x]]++;
            }
        }

        // darker[a, b] counts the pixels that were below a, and are now below b.
        Row<long> darker = original.Scratch.TakeZeroed<long>(Side * Side);
        for (int a = 0; a < Levels.Count; a++)
        {
            long inRow = 0;
            for (int b = 0; b < Levels.Count; b++)
            {
                inRow += joint[a * Levels.Count + b];
                darker[(a + 1) * Side + b + 1] = darker[a * Side + b + 1] + inRow;
            }
        }

        double changes = 0;
        for (int a = 0; a < Levels.Count; a++)
        {
            for (int b = 0; b < Levels.Count; b++)
            {
                long darkerInOneOnly = darker[a * Side + Levels.Count] + darker[Levels.Count * Side + b] - 2 * darker[a * Side + b];
                changes += (double)joint[a * Levels.Count + b] * darkerInOneOnly;
            }
        }

        return changes / rows / columns;
    }
}
