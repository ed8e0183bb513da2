using static ImageEnhancement.Tests.Reference.Picture;

namespace ImageEnhancement.Tests.Reference;

internal static class ComparisonMethods
{
    private const double OneLevel = 1 / 255.0;

    public static Picture FrankleMcCann(Picture image, int iterations = 4)
    {
        Grid[] estimates = Array.ConvertAll(image.Planes, plane => Estimate(plane.Map(v => Math.Log(v + OneLevel)), iterations));
        return Math.Min(image.Luma.Width, image.Luma.Height) == 1
            ? image
            : image.Each((_, i, channel) => Math.Exp(estimates[channel][i]) - OneLevel);
    }

    public static Picture Ldne(Picture image, double[] scales = null, decimal share = 0.01m)
    {
        Grid y = image.Luma, around = RetinexMethods.Mean([.. (scales ?? [15, 80, 250]).Select(y.Surround)], weights: null);
        return image.ByHalfRatio(RetinexMethods.Stretch(y.Each(i => Math.Log((y[i] + OneLevel) / (around[i] + OneLevel))), y, share));
    }

    public static Picture IntensityPairs(Picture image, int threshold = 10, double damping = 0.01, double root = 2, double strength = 0.8)
    {
        double[] force = new double[256];
        foreach (((int a, int b), int count) in image.Value.Levels().NeighbourPairs(diagonals: true).CountBy(pair => pair))
        {
            for (int level = Math.Min(a, b) + 1; level <= Math.Max(a, b); level++)
            {
                force[level] += count * (Math.Abs(a - b) >= threshold ? 1 : -damping);
            }
        }

        double[] curve = [.. Cdf(force.Select(net => Math.Pow(Math.Max(net, 0), 1 / root)))
            .Select((share, level) => double.Lerp(level / 255.0, share, strength))];
        return force.Max() <= 0 ? image : image.ByRatio(image.Value, image.Value.Map(v => ThroughCurve(v, curve)));
    }

    public static Picture Lrm(Picture image, int blocks = 8, double maxGain = 4)
    {
        Grid v = image.Value;
        int width = (v.Width + blocks - 1) / blocks, height = (v.Height + blocks - 1) / blocks;
        IEnumerable<int> Beside(int corner, int size, int length) =>
            Enumerable.Range((corner - 1) * size, 2 * size).Where(i => i >= 0 && i < length);
        Grid Envelope(Func<IEnumerable<double>, double> extreme)
        {
            var corners = new Grid((v.Width + width - 1) / width + 1, (v.Height + height - 1) / height + 1, (i, j) =>
                extreme(Beside(j, height, v.Height).SelectMany(y => Beside(i, width, v.Width).Select(x => v[x, y]))));
            double Across(int x, int j) => double.Lerp(corners[x / width, j], corners[x / width + 1, j], (x % width + 0.5) / width);
            return new(
                v.Width, v.Height, (x, y) => double.Lerp(Across(x, y / height), Across(x, y / height + 1), (y % height + 0.5) / height));
        }

        Grid low = Envelope(Enumerable.Min), high = Envelope(Enumerable.Max);
        return v.Values.Min() == v.Values.Max() ? image : image.ByRatio(v, v.Each(i =>
        {
            double range = high[i] - low[i], gain = Math.Min(1 / range, maxGain);
            return Clip((1 - gain * range) * low[i] / Math.Max(1 - range, OneLevel) + gain * (v[i] - low[i]));
        }));
    }

    public static Picture Ormit(Picture image, int bands = 4, double scale = 80, double gamma = 0.5, double strength = 0.5)
    {
        Grid v = image.Value, f = v.Map(value => Math.Pow(value, gamma)), rank = f.Map(_ => 0);
        for (int n = 0; n <= bands; n++)
        {
            double[] polynomial = ShiftedLegendre(n), integral = [0, .. polynomial.Select((coefficient, k) => coefficient / (k + 1))];
            Grid around = f.Map(x => Evaluate(polynomial, x)).Surround(scale), sum = rank;
            rank = f.Each(i => sum[i] + around[i] * Evaluate(integral, f[i]));
        }

        return v.Values.Min() == v.Values.Max()
            ? image
            : image.ByRatio(v, v.Each(i => Clip(double.Lerp(v[i], rank[i], strength * (1 - v[i])))));
    }

    /// <summary>The coefficients of the orthonormal polynomial on 0..1, lowest power first.</summary>
    private static double[] ShiftedLegendre(int n)
    {
        static double Choose(int all, int some) => Enumerable.Range(1, some).Aggregate(1.0, (product, i) => product * (all - some + i) / i);
        return [.. Enumerable.Range(0, n + 1).Select(k => Math.Sqrt(2 * n + 1) * Math.Pow(-1, n + k) * Choose(n, k) * Choose(n + k, k))];
    }

    private static double Evaluate(double[] coefficients, double x)
    {
        double sum = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            sum = sum * x + coefficients[k];
        }

        return sum;
    }

    private static Grid Estimate(Grid log, int iterations)
    {
        double brightest = log.Values.Max();
        double[] estimate = [.. log.Values.Select(_ => brightest)], before = new double[estimate.Length];
        for (int shift = -(1 << int.Log2(Math.Min(log.Width, log.Height))) / 2; shift != 0; shift /= -2)
        {
            for (int pass = 0; pass < 2 * iterations; pass++)
            {
                (int dx, int dy) = pass % 2 == 0 ? (shift, 0) : (0, shift);
                estimate.CopyTo(before, 0);
                for (int y = Math.Max(-dy, 0); y < log.Height - Math.Max(dy, 0); y++)
                {
                    for (int x = Math.Max(-dx, 0), here = y * log.Width + x; x < log.Width - Math.Max(dx, 0); x++, here++)
                    {
                        int partner = here + dy * log.Width + dx;
                        estimate[here] = (before[here] + Math.Min(before[partner] + log[here] - log[partner], brightest)) / 2;
                    }
                }
            }
        }

        return new(log.Width, log.Height, estimate);
    }
}
