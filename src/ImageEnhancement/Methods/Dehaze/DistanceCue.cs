using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Tells distant haze from pale things, which have no dark channel either. Haze grows steadily with distance: up the picture, or
/// towards a vanishing point. And it leaves faint detail, which a wall or a sky lacks, but no strong contrast.
/// </summary>
internal static class DistanceCue
{
    private const double RegionInCells = 8;
    private const float FaintestVeil = 0.3f;
    private const float PlainVeil = 0.45f;
    private const float LowContrast = 0.12f;
    private const float StrongContrast = 0.25f;

    // By the correlation of the dark channel with distance, and by the share of the scene that looks veiled.
    private static readonly Ramp GrowsWithDistance = new(From: 0.5f, To: 0.68f);
    private static readonly Ramp CoversEnough = new(From: 0.04f, To: 0.14f);

    /// <summary>From 0 to 1.</summary>
    /// <param name="dark">The dark channel.</param>
    /// <param name="lumas">Of the same cells.</param>
    /// <param name="detailed">How far each is visible and has detail.</param>
    /// <param name="seen">How far each is visible.</param>
    public static float Of(Cells dark, Cells lumas, Cells detailed, Cells seen)
    {
        Cells contrast = lumas.Dilated(DehazePlan.PatchRadius).Minus(lumas.Eroded(DehazePlan.PatchRadius));
        Cells veiled = dark.Above(FaintestVeil, PlainVeil).Without(contrast.Above(LowContrast, StrongContrast));
        float share = veiled.Times(detailed).MeanBy(seen);

        // Nothing vanishes in the lowest third, where snow and roads lie.
        Cells regions = dark.Blurred(RegionInCells).Times(seen);
        (int row, int column) = Math.DivRem(TensorPrimitives.IndexOfMax(regions.All[..((2 * regions.Count + 2) / 3)]), dark.Width);
        float upwards = Correlation(dark, Nearness(dark, across: 0, column: 0, row: 0), detailed);
        float inwards = Correlation(dark, Nearness(dark, across: 1, column, row), detailed);
        return GrowsWithDistance.At(-Math.Min(upwards, inwards)) * CoversEnough.At(share);
    }

    /// <summary>How far each cell lies from a point, or with no weight across from a row.</summary>
    [MethodImpl(HotLoop)]
    private static Cells Nearness(Cells like, int across, int column, int row)
    {
        Cells result = like.Blank();
        for (int y = 0; y < like.Height; y++)
        {
            Row<float> line = result[y];
            for (int x = 0; x < like.Width; x++)
            {
                line[x] = (float)across * (x - column) * (x - column) + (float)(y - row) * (y - row);
            }
        }

        TensorPrimitives.Sqrt(result.All, result.All);
        return result;
    }

    private static float Correlation(Cells a, Cells b, Cells weights)
    {
        float Covariance(Cells one, Cells other) => one.Times(other).MeanBy(weights) - one.MeanBy(weights) * other.MeanBy(weights);
        return Covariance(a, b) / MathF.Sqrt(Math.Max(Covariance(a, a), Levels.One * Levels.One) * Math.Max(Covariance(b, b), 1));
    }
}
