namespace ImageEnhancement.Tests.Reference;

/// <summary>One or three planes, with the steps that the methods share.</summary>
public sealed class Picture(params Grid[] planes)
{
    public const double Tiny = 1e-6;

    public Grid[] Planes => planes;

    public Grid Luma =>
        field ??= planes.Length == 1 ? planes[0] : planes[0].Each(i => 0.299 * planes[0][i] + 0.587 * planes[1][i] + 0.114 * planes[2][i]);

    public Grid Value => field ??= planes[0].Each(i => Math.Max(planes[0][i], Math.Max(planes[planes.Length / 2][i], planes[^1][i])));

    public static double Clip(double x) => Math.Clamp(x, 0, 1);

    public static double Bell(double x, double centre, double sigma) => Math.Exp(-(x - centre) * (x - centre) / (2 * sigma * sigma));

    public static double ThroughCurve(double v, double[] curve)
    {
        double position = Math.Clamp(v * 255, 0, 255);
        int below = Math.Min((int)position, 254);
        return curve[below] + (curve[below + 1] - curve[below]) * (position - below);
    }

    public static double[] Cumulative(IEnumerable<double> values)
    {
        double sum = 0;
        return [.. values.Select(value => sum += value)];
    }

    public static double[] Cdf(IEnumerable<double> values)
    {
        double[] sums = Cumulative(values);
        return Array.ConvertAll(sums, sum => sum / sums[^1]);
    }

    /// <summary>A clipped picture, from a function of sample, index and channel.</summary>
    public Picture Each(Func<double, int, int, double> value) =>
        new([.. planes.Select((plane, channel) => plane.Each(i => Clip(value(plane[i], i, channel))))]);

    public Picture ByRatio(Grid old, Grid now) => Each((c, i, _) => old[i] > Tiny ? c * now[i] / old[i] : now[i]);

    public Picture ByHalfRatio(Grid now) =>
        Each((c, i, _) => Luma[i] > Tiny ? (now[i] / Luma[i] * (c + Luma[i]) + c - Luma[i]) / 2 : now[i]);

    public Picture ByDampedRatio(Grid now) => Each((c, i, _) => c * (now[i] + 0.01) / (Luma[i] + 0.01));
}
