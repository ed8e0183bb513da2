using System.Runtime.InteropServices;
using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Colour;

/// <summary>Gives samples that are proportional to light the sRGB curve, since every method takes gamma-encoded ones.</summary>
internal static class LinearLight
{
    // What a middle sample gives under a gamma of 1.5. Apple's old 1.8 is near enough to sRGB to be enhanced as it is.
    private const double DimmestLinearMiddle = 0.354;

    public static double FromSrgb(double sample) => sample <= 0.04045 ? sample / 12.92 : Math.Pow((sample + 0.055) / 1.055, 2.4);

    /// <summary>The same picture, with the same primaries and depth. One that is gamma-encoded comes back as it is.</summary>
    public static (Raster Raster, PhotoMetadata Metadata) Encoded(Raster raster, PhotoMetadata metadata)
    {
        var profile = new IccProfile(metadata.Icc ?? []);
        if (profile.Curve is not { } curve || !(curve(0.5) > DimmestLinearMiddle) || (!profile.IsGrey && profile.Primaries is null))
        {
            return (raster.Shared(), metadata);
        }

        double Encode(double sample) => double.CopySign(ToSrgb(curve(Math.Abs(sample))), sample);
        double[] Table(int top) =>
            [.. Enumerable.Range(0, top + 1).Select(level => Math.Clamp(Encode((double)level / top), 0, 1) * top + 0.5)];

        Raster result = Raster.Like(raster);
        raster.Bytes.CopyTo(result.Bytes);
        double[] table = raster.Depth == SampleDepth.FloatingPoint ? [] : Table((1 << (int)raster.Depth) - 1);
        switch (raster.Depth)
        {
            case SampleDepth.EightBit:
                MapColours<byte>(result, sample => (byte)table[sample]);
                break;
            case SampleDepth.SixteenBit:
                MapColours<ushort>(result, sample => (ushort)table[sample]);
                break;
            default:
                MapColours<float>(result, sample => float.IsFinite(sample) ? (float)Encode(sample) : sample);
                break;
        }

        return (result, metadata.WithProfile(ColourTags.Profile(profile.Primaries ?? Primaries.Srgb, gamma: null, profile.IsGrey)));
    }

    public static double ToSrgb(double light) => light <= 0.0031308 ? light * 12.92 : 1.055 * Math.Pow(light, 1 / 2.4) - 0.055;

    private static void MapColours<TSample>(Raster raster, Func<TSample, TSample> map) where TSample : struct
    {
        Span<TSample> samples = MemoryMarshal.Cast<byte, TSample>(raster.Bytes);
        for (int pixel = 0; pixel < samples.Length; pixel += raster.Bands)
        {
            foreach (ref TSample sample in samples.Slice(pixel, raster.Channels))
            {
                sample = map(sample);
            }
        }
    }
}
