using static ImageEnhancement.Tests.Reference.Picture;

namespace ImageEnhancement.Tests.Reference;

/// <summary>AINDANE, and PNAE with its baselines.</summary>
internal static class LocalMethods
{
    public static Picture Aindane(
        Picture image, double? z = null, double? power = null, double[] scales = null, double[] weights = null, double[] hues = null)
    {
        Grid luma = image.Luma;
        int darkestTenth = Array.FindIndex(Cumulative(luma.Levels().Histogram()), count => count * 10 >= luma.Values.Length);
        double lift = z ?? Clip((darkestTenth - 50) / 100.0), p = power ?? Math.Clamp((27 - 2 * 255 * luma.Deviation()) / 7, 1, 3);
        Grid adjusted =
            luma.Map(i => Math.Min((Math.Pow(i, 0.75 * lift + 0.25) + 0.4 * (1 - i) * (1 - lift) + Math.Pow(i, 2 - lift)) / 2, 1));
        Grid enhanced = SurroundContrast(adjusted, luma, scales ?? [5, 20, 120], weights, p);
        return image.Each((c, i, channel) =>
            luma[i] > Tiny ? c * enhanced[i] / luma[i] * (image.Planes.Length == 3 ? hues?[channel] ?? 1 : 1) : 0);
    }

    public static Picture Pnae(Picture image, double c1 = 0.1, double c2 = 0.4, int radius = 1, double sigma = 1)
    {
        Grid luma = image.Luma, mean = luma.WindowMean(radius, sigma);
        return image.ByDampedRatio(luma.Each(i =>
        {
            double p = LocalPower(mean[i], c1, c2), ratio = luma[i] / Math.Max(mean[i], Tiny);
            return Clip(Math.Pow(luma[i], p) * (ratio + p * (ratio - 1)));
        }));
    }

    public static Picture Sdrclce(Picture image, double mMin = 50 / 255.0, double mMax = 250 / 255.0, int radius = 1, double sigma = 1)
    {
        Grid luma = image.Luma, means = luma.WindowMean(radius, sigma);
        return image.ByDampedRatio(luma.Each(i =>
        {
            double mean = Math.Max(means[i], Tiny), m = mMin + (mMax - mMin) * mean;
            double Response(double x) => x / mean * Math.Tanh(x / m) + (x / mean - 1) * x * (1 - Math.Tanh(x / m) * Math.Tanh(x / m)) / m;
            return Clip(Response(luma[i]) / Math.Clamp(Response(1), 0.01, 1));
        }));
    }

    public static Picture Ndne(Picture image, double c1 = 0.1, double c2 = 0.35, double power = 1, double[] scales = null)
    {
        Grid luma = image.Luma, mean = luma.WindowMean(2, 1);
        Grid adjusted = luma.Each(i => Math.Pow(Math.Sin(Math.PI / 2 * Math.Pow(luma[i], LocalPower(mean[i], c1, c2))), 2));
        return image.ByDampedRatio(SurroundContrast(adjusted, luma, scales ?? [5, 20, 240], null, power));
    }

    private static double LocalPower(double mean, double c1, double c2) => c1 * (mean + 0.01) / (1 - mean + 0.01) + c2;

    private static Grid SurroundContrast(Grid adjusted, Grid luma, double[] scales, double[] weights, double power) => RetinexMethods.Mean(
        [.. scales.Select(luma.Surround)
            .Select(surround => luma.Each(i => Math.Pow(adjusted[i], Math.Pow((surround[i] + Tiny) / (luma[i] + Tiny), power))))],
        weights);
}
