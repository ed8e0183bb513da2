using System.Numerics;
using System.Numerics.Tensors;

namespace ImageEnhancement.IO.Colour;

/// <summary>The part of a row's colours that a method never sees, and so cannot denoise.</summary>
internal sealed class BeyondSrgb(int width)
{
    // In pixels, to either side.
    private const int Reach = 10;

    private readonly Vector3[] excesses = new Vector3[width];

    /// <summary>In sRGB's primaries, but not cut off.</summary>
    public Vector3[] Lights { get; } = new Vector3[width];

    /// <summary>Smooths what lies outside 0..1, as far as the method has smoothed the rest nearby.</summary>
    public void Calm(ReadOnlySpan<float> given, ReadOnlySpan<float> made, int bands)
    {
        for (int x = 0; x < width; x++)
        {
            excesses[x] = Lights[x] - Vector3.Clamp(Lights[x], Vector3.Zero, Vector3.One);
        }

        // In steps of a pixel the sums would cost more than all the rest, and their ratio changes slowly.
        for (int start = 0; start < width; start += Reach / 2)
        {
            (int left, int right) = (Math.Max(start - Reach, 0), Math.Min(start + Reach / 2 + Reach, width));
            Vector3 sum = default;
            foreach (Vector3 excess in excesses.AsSpan(left..right))
            {
                sum += excess;
            }

            Range near = (left * bands)..(right * bands);
            float wiped = sum == default ? 0 : ShareWiped(given[near], made[near], bands);
            for (int x = start; wiped > 0 && x < Math.Min(start + Reach / 2, width); x++)
            {
                Lights[x] += (sum / (right - left) - excesses[x]) * wiped;
            }
        }
    }

    /// <summary>Of the differences between neighbours. An edge outweighs noise in that, and so is not smoothed.</summary>
    private static float ShareWiped(ReadOnlySpan<float> given, ReadOnlySpan<float> made, int bands)
    {
        float Roughness(ReadOnlySpan<float> row) => row.Length > bands ? TensorPrimitives.Distance(row[bands..], row[..^bands]) : 0;

        float before = Roughness(given);
        return before > 0 ? 1 - Roughness(made) / before : 0;
    }
}
