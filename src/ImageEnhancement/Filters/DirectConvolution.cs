using System.Numerics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>Convolves one plane directly. Rows enter a ring, filtered across if the kernel is separable, and leave in blocks.</summary>
internal readonly struct DirectConvolution(
    Plane<float> source, Plane<float> result, Taps? across, Row<float> weights, int columns, int height) : IBandPass
{
    /// <summary>The planes must not overlap.</summary>
    public static void Separable(Job job, Plane<float> source, Plane<float> result, Taps across, Taps down) =>
        job.ForEachBand(new DirectConvolution(source, result, across, down.Weights, columns: 1, down.Count));

    /// <inheritdoc cref="Separable"/>
    public static void Apply(Job job, Plane<float> source, Plane<float> result, Kernel2D kernel)
    {
        Row<float> weights = job.Scratch.Take<float>(kernel.Weights.Length);
        for (int i = 0; i < kernel.Weights.Length; i++)
        {
            weights[i] = kernel.OfNeighbour(x: i / kernel.Height, y: i % kernel.Height);
        }

        job.ForEachBand(new DirectConvolution(source, result, across: null, weights, kernel.Width, kernel.Height));
    }

    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        Arena scratch = band.Scratch;
        int width = source.Width;
        int reach = height + BlockSum.Rows - 1;
        int margin = across?.Radius ?? columns / 2;
        Plane<float> ring = scratch.TakeRing<float>(width, source.Height, (int)BitOperations.RoundUpToPowerOf2((uint)reach), columns / 2);
        Plane<float> spare = scratch.TakePlane<float>(width, BlockSum.Rows);
        Row<float> extended = scratch.TakeRow<float>(width, margin);
        Row<Term> terms = across?.TermsOver(extended, scratch) ?? default;
        Row<Row<float>> sources = scratch.Take<Row<float>>(reach);
        Row<Row<float>> results = scratch.Take<Row<float>>(BlockSum.Rows);
        bool shifts = across is not null && ShiftedSum.Suits(width);
        bool isPadded = width == Padding.ToBlocks(width);
        int next = band.Top - height / 2;
        for (int top = band.Top; top < band.Bottom; top += BlockSum.Rows)
        {
            band.Cancellation.ThrowIfCancellationRequested();
            for (; next < top - height / 2 + reach; next++)
            {
                Row<float> copy = across is null ? ring[next] : extended;
                source.Mirrored(next).First(width).CopyTo(copy.First(width));
                Mirror.Extend(copy, width, margin);
                if (across is { } taps && shifts)
                {
                    Simd.Run(new ShiftedSum(extended, taps, ring[next], upcoming: source.Mirrored(next + 1), width));
                }
                else if (across is { Count: var count })
                {
                    Simd.Run(new WeightedSum(terms, count, ring[next], width));
                }
            }

            int rows = Math.Min(BlockSum.Rows, band.Bottom - top);
            for (int i = 0; i < reach; i++)
            {
                sources[i] = ring[next - reach + i] + -(columns / 2);
            }

            for (int i = 0; i < BlockSum.Rows; i++)
            {
                results[i] = isPadded && i < rows ? result[top + i] : spare[i];
            }

            Simd.RunFormula(new BlockSum(sources, weights, columns, height, results, shifts ? default : source[next], width));
            for (int i = 0; !isPadded && i < rows; i++)
            {
                spare[i].First(width).CopyTo(result[top + i].First(width));
            }
        }
    }
}
