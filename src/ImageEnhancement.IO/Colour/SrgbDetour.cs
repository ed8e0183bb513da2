using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImageEnhancement.IO.Colour;

/// <summary>
/// Takes a photo to sRGB for a method that expects it, and the result back to the photo's own profile. What sRGB could not hold,
/// vivid colours and finer steps, is added again on the way back.
/// </summary>
internal sealed class SrgbDetour
{
    // Display P3 is this near, and gets the same look without the detour's time and memory.
    private const double NearCurve = 0.005;
    private const float NearMatrix = 0.25f;
    private const int RowsPerTask = 32;

    private readonly CurveTable curve;
    private readonly Matrix4x4 toSrgb;
    private readonly Matrix4x4 fromSrgb;

    private SrgbDetour(Func<double, double> toLight, Matrix4x4 toSrgb, Matrix4x4 fromSrgb)
    {
        curve = new(toLight);
        this.toSrgb = toSrgb;
        this.fromSrgb = fromSrgb;
    }

    /// <summary>Null if the photo is near enough to sRGB, or its profile is not made of curves and primaries.</summary>
    public static SrgbDetour? For(byte[]? icc, Raster raster)
    {
        var profile = new IccProfile(icc ?? []);
        Primaries? primaries = raster.Channels == 1 ? Primaries.Srgb : profile.Primaries;
        if (primaries is null || profile.Curve is not { } toLight || !(toLight(1) is > 0.9 and < 1.1))
        {
            return null;
        }

        Matrix4x4.Invert(Primaries.Srgb.ToXyz, out Matrix4x4 fromXyz);
        Matrix4x4 toSrgb = primaries.Value.ToXyz * fromXyz;
        Matrix4x4 change = toSrgb - Matrix4x4.Identity;
        Vector4 largest = Vector4.Max(Vector4.Max(Vector4.Abs(change.X), Vector4.Abs(change.Y)), Vector4.Abs(change.Z));
        bool hasNearCurve = Enumerable.Range(1, 9).Select(step => step * step / 100.0)
            .All(sample => Math.Abs(LinearLight.ToSrgb(toLight(sample)) - sample) < NearCurve);
        bool isNear = hasNearCurve && Vector4.LessThanAll(largest, new(NearMatrix));
        return isNear || !Matrix4x4.Invert(toSrgb, out Matrix4x4 fromSrgb) ? null : new(toLight, toSrgb, fromSrgb);
    }

    /// <summary>The result may be the original.</summary>
    public void Enhance(Raster original, Raster result, IEnhancer enhancer, EnhanceOptions options)
    {
        using Raster srgb = Raster.Like(original);
        ToSrgb(original, srgb, options);
        MapRows(original, srgb.EnhanceInto(srgb, enhancer, options), result, options);
    }

    private static Vector3 ToLight(CurveTable by, Vector3 pixel) => new(by.ToLight(pixel.X), by.ToLight(pixel.Y), by.ToLight(pixel.Z));

    private static Vector3 ToSample(CurveTable by, Vector3 light) => new(by.ToSample(light.X), by.ToSample(light.Y), by.ToSample(light.Z));

    private static float SpreadOf(Vector3 colour) =>
        float.MaxNative(float.MaxNative(colour.X, colour.Y), colour.Z) - float.MinNative(float.MinNative(colour.X, colour.Y), colour.Z);

    /// <summary>At the same depth, so that a method knows the steps of 8 bits for what they are.</summary>
    private void ToSrgb(Raster raster, Raster srgb, EnhanceOptions options)
    {
        // Floats go through the core first, for its rule on samples outside 0..1.
        bool isFloat = raster.Depth == SampleDepth.FloatingPoint;
        MapRows(isFloat ? raster.EnhanceInto(srgb, EnhancementPipeline.Create(), options) : raster, enhanced: null, srgb, options);
    }

    /// <summary>Writes the original in sRGB or, given what a method made of that, the result in the original's profile.</summary>
    private void MapRows(Raster original, Raster? enhanced, Raster target, EnhanceOptions options)
    {
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.MaxDegreeOfParallelism > 0 ? options.MaxDegreeOfParallelism : Environment.ProcessorCount,
            CancellationToken = options.CancellationToken,
        };
        Parallel.For(0, (original.Height + RowsPerTask - 1) / RowsPerTask, threads, task =>
        {
            float[] row = new float[original.RowSamples];
            float[] enhancedRow = enhanced is null ? [] : new float[row.Length];
            for (int y = task * RowsPerTask; y < Math.Min((task + 1) * RowsPerTask, original.Height); y++)
            {
                original.ReadRow(y, row);
                enhanced?.ReadRow(y, enhancedRow);
                MapRow(row, enhancedRow, original);
                target.WriteRow(y, row);
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MapRow(Span<float> row, ReadOnlySpan<float> enhanced, Raster like)
    {
        int green = like.Channels / 2;
        int blue = like.Channels - 1;
        float top = like.Depth == SampleDepth.FloatingPoint ? 0 : (1 << (int)like.Depth) - 1;
        for (int at = 0; at < row.Length; at += like.Bands)
        {
            Vector3 light = Vector3.Transform(ToLight(curve, new(row[at], row[at + green], row[at + blue])), toSrgb);
            Vector3 srgb = ToSample(CurveTable.Srgb, light);
            srgb = top > 0 ? Vector3.Round(srgb * top) / top : srgb;
            Vector3 result = enhanced.IsEmpty ? srgb : Back(light, srgb, new(enhanced[at], enhanced[at + green], enhanced[at + blue]));
            (row[at + blue], row[at + green], row[at]) = (result.Z, result.Y, result.X);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector3 Back(Vector3 light, Vector3 before, Vector3 after)
    {
        // Where the method has taken colour away, what lay beyond sRGB goes with it.
        Vector3 given = ToLight(CurveTable.Srgb, before);
        Vector3 made = ToLight(CurveTable.Srgb, after);
        float colourKept = SpreadOf(made) < SpreadOf(given) ? SpreadOf(made) / SpreadOf(given) : 1;
        return ToSample(curve, Vector3.Transform(made + (light - given) * colourKept, fromSrgb));
    }
}
