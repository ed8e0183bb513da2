using System.Numerics.Tensors;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Filters;

/// <summary>The caller's weights, row after row, with odd sides.</summary>
internal readonly ref struct Kernel2D(ReadOnlySpan<float> weights, int width, int height)
{
    // Of each weight. A product of two rounded floats is off by about a fifth of this.
    private const float Rounding = 1e-6f;

    public ReadOnlySpan<float> Weights { get; } = weights;

    public int Width => width;

    public int Height => height;

    /// <summary>The weight of a neighbour, counted from the top left one. Convolution turns the kernel round.</summary>
    public float OfNeighbour(int x, int y) => Weights[^(1 + y * width + x)];

    /// <summary>The two passes that equal this kernel, if it is the product of a row and a column.</summary>
    [MethodImpl(HotLoop)]
    public (Taps Across, Taps Down)? Factors(Arena scratch)
    {
        (int pivotRow, int pivotColumn) = Math.DivRem(Weights.Length - 1 - TensorPrimitives.IndexOfMaxMagnitude(Weights), width);
        float pivot = OfNeighbour(pivotColumn, pivotRow);
        var across = new Taps(scratch.Take<float>(width), width / 2);
        var down = new Taps(scratch.Take<float>(height), height / 2);
        for (int y = 0; y < height; y++)
        {
            down.Weights[y] = OfNeighbour(pivotColumn, y);
            for (int x = 0; x < width; x++)
            {
                across.Weights[x] = pivot == 0 ? 0 : OfNeighbour(x, pivotRow) / pivot;
                float weight = OfNeighbour(x, y);
                if (Math.Abs(across.Weights[x] * down.Weights[y] - weight) > Rounding * (Math.Abs(weight) + Rounding * Math.Abs(pivot)))
                {
                    return null;
                }
            }
        }

        return (across, down);
    }
}
