using System.Runtime.InteropServices;
using ImageEnhancement.Metrics;
using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Measures of how a colour picture looks, beyond the library's own metrics.</summary>
internal static class Looks
{
    // An untouched picture would otherwise count as 300 dB, and carry the mean by itself.
    private const double HighestPsnr = 50;
    private const double FeatureSigma = 1.5;
    private const double RegionSigma = 8;
    private const double Shadow = 0.15;

    public static double Psnr(PlanarImage a, PlanarImage b) => Math.Min(ImageMetrics.Psnr(a, b), HighestPsnr);

    public static float[] Luma(PlanarImage image)
    {
        float[] luma = new float[image.Width * image.Height];
        Span<float> samples = image.Samples;
        for (int i = 0; i < luma.Length; i++)
        {
            luma[i] = 0.299f * samples[i] + 0.587f * samples[luma.Length + i] + 0.114f * samples[2 * luma.Length + i];
        }

        return luma;
    }

    /// <summary>CIELAB's a and b of each pixel, after a box blur against noise.</summary>
    public static (float A, float B)[] Chroma(PlanarImage image)
    {
        using Mat picture = ToMat(image);
        Cv2.Blur(picture, picture, new Size(5, 5));
        Cv2.CvtColor(picture, picture, ColorConversionCodes.RGB2Lab);
        picture.GetArray(out Vec3f[] lab);
        return Array.ConvertAll(lab, pixel => (pixel.Item1, pixel.Item2));
    }

    public static double ColourError((float A, float B)[] first, (float A, float B)[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            float a = first[i].A - second[i].A;
            float b = first[i].B - second[i].B;
            sum += MathF.Sqrt(a * a + b * b);
        }

        return sum / first.Length;
    }

    public static bool[] Shadows(PlanarImage image) => Array.ConvertAll(Blurred(image, RegionSigma), luma => luma < Shadow);

    public static bool[] DarkestFifth(PlanarImage image)
    {
        float[] regions = Blurred(image, RegionSigma);
        float limit = regions.Order().ElementAt(regions.Length / 5);
        return Array.ConvertAll(regions, luma => luma <= limit);
    }

    /// <summary>By the dark channel.</summary>
    public static bool[] HazierHalf(PlanarImage image)
    {
        using Mat picture = ToMat(image);
        using Mat patch = Cv2.GetStructuringElement(MorphShapes.Rect, new(15, 15));
        Cv2.Erode(picture, picture, patch);
        picture.GetArray(out Vec3f[] darkest);
        float[] dark = Array.ConvertAll(darkest, pixel => Math.Min(Math.Min(pixel.Item0, pixel.Item1), pixel.Item2));
        float median = dark.Order().ElementAt(dark.Length / 2);
        return Array.ConvertAll(dark, value => value >= median);
    }

    public static double MeanWhere(float[] values, bool[] chosen)
    {
        double sum = 0;
        double count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += chosen[i] ? values[i] : 0;
            count += chosen[i] ? 1 : 0;
        }

        return sum / count;
    }

    /// <summary>Local contrast at the scale of objects' features, not of noise.</summary>
    public static float[] Texture(PlanarImage image) =>
        [.. Blurred(image, FeatureSigma).Zip(Blurred(image, RegionSigma), (feature, region) => Math.Abs(feature - region))];

    /// <summary>Steps across JPEG's grid over steps elsewhere.</summary>
    public static double Blockiness(PlanarImage image)
    {
        float[] luma = Luma(image);
        double MeanStep(bool onGrid) => Enumerable.Range(1, image.Width - 1).Where(x => x % 8 == 0 == onGrid).Average(x =>
            Enumerable.Range(0, image.Height).Average(y => Math.Abs(luma[y * image.Width + x] - luma[y * image.Width + x - 1])));

        return MeanStep(onGrid: true) / MeanStep(onGrid: false);
    }

    public static Mat ToMat(PlanarImage image)
    {
        var picture = new Mat(image.Height, image.Width, MatType.CV_32FC3);
        Span<float> samples = MemoryMarshal.Cast<Vec3f, float>(picture.AsSpan<Vec3f>());
        Span<float> planes = image.Samples;
        int pixels = image.Width * image.Height;
        for (int i = 0; i < pixels; i++)
        {
            samples[3 * i] = planes[i];
            samples[3 * i + 1] = planes[image.Channels / 2 * pixels + i];
            samples[3 * i + 2] = planes[(image.Channels - 1) * pixels + i];
        }

        return picture;
    }

    public static PlanarImage FromMat(Mat picture)
    {
        using var floats = new Mat();
        picture.ConvertTo(floats, MatType.CV_32FC3, picture.Depth() == MatType.CV_8U ? 1 / 255.0 : 1);
        var image = new PlanarImage(picture.Width, picture.Height, 3);
        Span<float> samples = MemoryMarshal.Cast<Vec3f, float>(floats.AsSpan<Vec3f>());
        for (int i = 0; i < samples.Length; i++)
        {
            image.Samples[i % 3 * (samples.Length / 3) + i / 3] = Math.Clamp(samples[i], 0, 1);
        }

        return image;
    }

    private static float[] Blurred(PlanarImage image, double sigma)
    {
        float[] luma = Luma(image);
        var plane = new ImageSpan(luma, image.Width, image.Height, 1);
        Convolution.Gaussian(plane, plane, sigma, new() { MaxDegreeOfParallelism = 1 });
        return luma;
    }
}
