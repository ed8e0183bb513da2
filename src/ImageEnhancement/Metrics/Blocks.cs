using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Metrics;

/// <summary>A rectangle's statistics, in levels.</summary>
internal readonly record struct Block(double Min, double Max, double Mean, double Deviation);

internal static class Blocks
{
    public static Block Whole(Plane<float> plane) => Of(plane, 0, 0, plane.Width, plane.Height);

    /// <summary>The mean score of the whole blocks. A side shorter than a block is one block.</summary>
    public static double Mean(Plane<float> plane, int size, Func<Block, double> score)
    {
        int width = Math.Min(size, plane.Width);
        int height = Math.Min(size, plane.Height);
        double sum = 0;
        for (int top = 0; top + height <= plane.Height; top += height)
        {
            for (int left = 0; left + width <= plane.Width; left += width)
            {
                sum += score(Of(plane, left, top, width, height));
            }
        }

        return sum / (plane.Width / width) / (plane.Height / height);
    }

    private static Block Of(Plane<float> plane, int left, int top, int width, int height)
    {
        // Sums are taken about the first sample, so that a flat block has no deviation at all.
        float first = plane[top][left];
        float min = first;
        float max = first;
        double sum = 0;
        double squares = 0;
        double count = (double)width * height;
        for (int y = top; y < top + height; y++)
        {
            foreach (float sample in (plane[y] + left).First(width))
            {
                double offset = (double)sample - first;
                min = float.MinNative(min, sample);
                max = float.MaxNative(max, sample);
                sum += offset;
                squares += offset * offset;
            }
        }

        const double Scale = Levels.Top;
        double mean = sum / count;
        return new(Scale * min, Scale * max, Scale * (first + mean), Scale * Math.Sqrt(Math.Max(squares / count - mean * mean, 0)));
    }
}
