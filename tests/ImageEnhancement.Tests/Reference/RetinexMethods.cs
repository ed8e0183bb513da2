using static ImageEnhancement.Tests.Reference.Picture;

namespace ImageEnhancement.Tests.Reference;

internal static class RetinexMethods
{
    private const double OneLevel = 1 / 255.0;
    private static readonly double[] PaperScales = [15, 80, 250];

    public static Grid Mean(Grid[] planes, double[] weights)
    {
        weights ??= [.. planes.Select(_ => 1.0)];
        return planes[0].Each(i => Mix(planes, i, weights));
    }

    public static Picture Msr(Picture image, double[] scales = null, double[] weights = null, decimal share = 0.01m) =>
        image.ByHalfRatio(Stretch(Retinex(image.Luma, scales, weights), image.Luma, share));

    public static Picture Msrcr(Picture image, double alpha = 125, double[] scales = null, double[] weights = null, decimal share = 0.01m)
    {
        Grid total = image.Luma.Each(i => image.Planes.Sum(plane => plane[i] + OneLevel));
        return new([.. image.Planes.Select(plane =>
        {
            Grid retinex = Retinex(plane, scales, weights);
            return Stretch(plane.Each(i => retinex[i] * Math.Log(alpha * (plane[i] + OneLevel) / total[i])), plane, share);
        })]);
    }

    /// <summary>AMSR for an <paramref name="amsrShare"/> of 1, EGMSR for 0 and MSRIF for a half.</summary>
    public static Picture Fusion(Picture image, double amsrShare, double[] scales = null, decimal share = 0.01m, double sigma = 32)
    {
        Grid y = image.Luma;
        Grid[] layers = [y, .. (scales ?? PaperScales).Select(scale => Stretch(LogRatio(y, scale), y, share))];
        return image.ByHalfRatio(new Grid(y.Width, y.Height, (column, row) =>
        {
            int i = row * y.Width + column;
            double g = 0, level = 255 * y[i], darkest = Bell(level, 32, sigma);
            for (int neighbour = 0; neighbour < 9; neighbour++)
            {
                g = Math.Max(g, 255 * Math.Abs(y[column + neighbour % 3 - 1, row + neighbour / 3 - 1] - y[i]));
            }

            double w1 = Bell(Math.Min(g, 128), 128, sigma), w2 = Math.Max(w1, Bell(g, 96, sigma));
            return amsrShare * Mix(
                layers, i, [darkest, Bell(level, 96, sigma), Bell(level, 160, sigma), Math.Max(darkest, Bell(level, 224, sigma))])
                + (1 - amsrShare) * Mix(layers, i, [1 - w1, w1, w2, Math.Max(w2, Bell(g, 64, sigma))]);
        }));
    }

    private static double Mix(Grid[] planes, int i, ReadOnlySpan<double> weights)
    {
        double sum = 0, total = 0;
        for (int k = 0; k < planes.Length; k++)
        {
            sum = sum + weights[k] * planes[k][i];
            total = total + weights[k];
        }

        return sum / total;
    }

    private static Grid Retinex(Grid plane, double[] scales, double[] weights) =>
        Mean([.. (scales ?? PaperScales).Select(scale => LogRatio(plane, scale))], weights);

    private static Grid LogRatio(Grid plane, double scale)
    {
        Grid surround = plane.Surround(scale);
        return plane.Each(i => Math.Log((plane[i] + OneLevel) / (surround[i] + OneLevel)));
    }

    public static Grid Stretch(Grid plane, Grid fallback, decimal share)
    {
        double[] sorted = [.. plane.Values];
        Array.Sort(sorted);
        double At(decimal part) => sorted[Math.Max((int)Math.Ceiling(part * sorted.Length), 1) - 1];
        double low = At(share), high = At(1 - share);
        return high - low >= 1e-3 ? plane.Map(v => Clip((v - low) / (high - low))) : fallback;
    }
}
