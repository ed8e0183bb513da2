using System.Numerics;
using ImageEnhancement.Buffers;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>AINDANE as its paper computed it: surrounds by FFT, and plain scalar powers, on one thread.</summary>
internal sealed class FftAindane : IEnhancer
{
    // Mirrored border, three deviations of the largest surround.
    private const int Margin = 255;
    private const float Tiny = 1e-6f;

    private static readonly double[] Scales = [5, 20, 120];

    public FftAindane() => Control.UseSingleThread();

    public void Enhance(ReadOnlyImageSpan source, ImageSpan destination, EnhanceOptions options = default)
    {
        AindaneAnalysis plan = new AindaneEnhancer().Analyze(source, options);
        float z = (float)plan.Z;
        float p = (float)plan.P;
        int width = source.Width;
        int height = source.Height;
        float[,] luma = Luma(source);
        float[,] sums = new float[height, width];
        float[,] adjusted = new float[height, width];
        Complex32[][] spectrum =
            Grid(Padded(width), Padded(height), (x, y) => luma[Mirror.Index(y - Margin, height), Mirror.Index(x - Margin, width)]);
        Transform(spectrum, Fourier.Forward);

        foreach (double scale in Scales)
        {
            float[] across = Response(Padded(width), scale);
            float[] down = Response(Padded(height), scale);
            Complex32[][] surround = Grid(across.Length, down.Length, (x, y) => spectrum[y][x] * (across[x] * down[y]));
            Transform(surround, Fourier.Inverse);
            for (int y = 0; y < height; y++)
            {
                for (int x = 0; x < width; x++)
                {
                    float i = luma[y, x];
                    float ratio = (Math.Max(surround[y + Margin][x + Margin].Real, 0) + Tiny) / (i + Tiny);
                    if (scale == Scales[0])
                    {
                        adjusted[
                            y, x] = Math.Min((MathF.Pow(i, 0.75f * z + 0.25f) + 0.4f * (1 - i) * (1 - z) + MathF.Pow(i, 2 - z)) / 2, 1);
                    }

                    sums[y, x] += MathF.Pow(adjusted[y, x], MathF.Pow(ratio, p));
                }
            }
        }

        for (int line = 0; line < 3 * height; line++)
        {
            (int channel, int y) = Math.DivRem(line, height);
            ReadOnlySpan<float> from = source.GetRow(channel, y);
            Span<float> to = destination.GetRow(channel, y);
            for (int x = 0; x < width; x++)
            {
                to[x] = Math.Min(from[x] * sums[y, x] / Scales.Length / (luma[y, x] + Tiny), 1);
            }
        }
    }

    private static int Padded(int length) => (int)BitOperations.RoundUpToPowerOf2((uint)(length + 2 * Margin));

    private static float[,] Luma(ReadOnlyImageSpan image)
    {
        float[,] luma = new float[image.Height, image.Width];
        for (int y = 0; y < image.Height; y++)
        {
            ReadOnlySpan<float> red = image.GetRow(0, y);
            ReadOnlySpan<float> green = image.GetRow(1, y);
            ReadOnlySpan<float> blue = image.GetRow(2, y);
            for (int x = 0; x < image.Width; x++)
            {
                luma[y, x] = 0.299f * red[x] + 0.587f * green[x] + 0.114f * blue[x];
            }
        }

        return luma;
    }

    /// <summary>The spectrum of exp(−r² / scale²), cut off before it reaches slow denormals.</summary>
    private static float[] Response(int length, double scale) =>
        [.. Enumerable.Range(0, length)
            .Select(k => (float)Math.Round(Math.Exp(-Math.Pow(Math.PI * scale * Math.Min(k, length - k) / length, 2)), 8))];

    private static Complex32[][] Grid(int width, int height, Func<int, int, Complex32> at) =>
        Generate.Map(Generate.LinearRangeInt32(0, height - 1), y =>
    {
        var row = new Complex32[width];
        for (int x = 0; x < width; x++)
        {
            row[x] = at(x, y);
        }

        return row;
    });

    private static void Transform(Complex32[][] rows, Action<Complex32[]> transform)
    {
        Array.ForEach(rows, transform);
        var column = new Complex32[rows.Length];
        for (int x = 0; x < rows[0].Length; x++)
        {
            for (int y = 0; y < rows.Length; y++)
            {
                column[y] = rows[y][x];
            }

            transform(column);
            for (int y = 0; y < rows.Length; y++)
            {
                rows[y][x] = column[y];
            }
        }
    }
}
