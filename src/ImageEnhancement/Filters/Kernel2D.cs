namespace ImageEnhancement.Filters;

/// <summary>The caller's weights, row after row, with odd sides.</summary>
internal readonly ref struct Kernel2D(ReadOnlySpan<float> weights, int width, int height)
{
    public ReadOnlySpan<float> Weights { get; } = weights;

    public int Width => width;

    public int Height => height;
}
