using static ImageEnhancement.Tests.Reference.Picture;

namespace ImageEnhancement.Tests.Reference;

internal static class HistogramMethods
{
    private static readonly int[] AllLevels = [.. Enumerable.Range(0, 256)];

    public static Picture Equalize(Picture image)
    {
        Grid levels = image.Value.Levels();
        double[] counts = Cumulative(levels.Histogram());
        double first = counts[(int)levels.Values.Min()];
        return first == counts[255]
            ? image
            : WithCurve(image, Array.ConvertAll(counts, count => Math.Max(count - first, 0) / (counts[255] - first)));
    }

    public static Picture Clahe(Picture image, double clip = 2, int tiles = 8)
    {
        Grid v = image.Value, levels = v.Levels();
        if (levels.Values.Min() == levels.Values.Max())
        {
            return image;
        }

        bool pad = v.Width % tiles != 0 || v.Height % tiles != 0;
        int w = (v.Width + (pad ? tiles - v.Width % tiles : 0)) / tiles, h = (v.Height + (pad ? tiles - v.Height % tiles : 0)) / tiles;
        int limit = Math.Max((int)(clip * h * w / 256), 1);
        static int Reflect(int i, int n) => n == 1 ? 0 : i < n ? i : Reflect(Math.Abs(2 * n - 2 - i), n);

        double[][] curves = [.. Enumerable.Range(0, tiles * tiles).Select(tile =>
        {
            double[] counts = new Grid(
                w, h, (x, y) => levels[Reflect(tile % tiles * w + x, v.Width), Reflect(tile / tiles * h + y, v.Height)]).Histogram();
            (int each, int rest) = Math.DivRem((int)counts.Sum(count => Math.Max(count - limit, 0)), 256);
            int step = 256 / Math.Max(rest, 1);
            return Cdf(
                AllLevels.Select(level => Math.Min(counts[level], limit) + each + (level % step == 0 && level / step < rest ? 1 : 0)));
        })];

        return image.ByRatio(v, new Grid(v.Width, v.Height, (x, y) =>
        {
            double column = Math.Clamp((double)x / w - 0.5, 0, tiles - 1), row = Math.Clamp((double)y / h - 0.5, 0, tiles - 1);
            double Tile(double i, double j) => ThroughCurve(v[x, y], curves[(int)i * tiles + (int)j]);
            double Across(double i) => double.Lerp(Tile(i, column), Tile(i, Math.Ceiling(column)), column % 1);
            return double.Lerp(Across(row), Across(Math.Ceiling(row)), row % 1);
        }));
    }

    public static Picture ChannelDivision(Picture image, int threshold = 10, double strength = 0.5, double[] sigmas = null) =>
        WithCurve(image, ChannelDivisionCurve(image, threshold, strength, sigmas));

    public static double[] ChannelDivisionCurve(Picture image, int threshold = 10, double strength = 0.5, double[] sigmas = null)
    {
        sigmas ??= [1 / 3.0, 1 / 6.0, 1 / 6.0];
        double[,] counts = PairCounts(image.Value.Levels(), diagonals: true);
        double[][] channels = [.. AllLevels.Select(i =>
        {
            double[] votes = new double[256];
            foreach (int j in AllLevels.Where(j => Math.Abs(i - j) >= threshold && counts[i, j] > 0))
            {
                for (int k = Math.Min(i, j); k <= Math.Max(i, j); k++)
                {
                    votes[k] += counts[i, j];
                }
            }

            double[] force = votes.Sum() > 0 ? Cdf(votes) : null;
            return Array.ConvertAll(AllLevels, k => double.Lerp(k / 255.0, force?[k] ?? k / 255.0, strength));
        })];

        double highest = 0;
        return Array.ConvertAll(AllLevels, k =>
        {
            double[] weights = [.. sigmas.Select((sigma, region) => Bell(k / 255.0, region / 2.0, sigma))];
            double mixed = weights.Select((weight, region) => weight * channels.Skip(85 * region).Take(86).Average(curve => curve[k]))
                .Sum();
            return highest = Math.Max(highest, mixed / weights.Sum());
        });
    }

    public static Picture Naturalness(Picture image, string mapping = "adaptive", int radius = 7)
    {
        Grid light = Illumination(image, radius);
        (double[] curve, _) = IlluminationCurve(light, mapping);
        return curve is null ? image : image.Each((c, i, _) => c * ThroughCurve(light[i], curve) / Math.Max(light[i], Tiny));
    }

    public static Grid Illumination(Picture image, int radius = 7)
    {
        Grid levels = image.Value.Levels();
        double[,] counts = PairCounts(levels, diagonals: false), weight = new double[256, 256];
        double[] histogram = levels.Histogram();
        int window = (int)(levels.Values.Max() - levels.Values.Min()) / 32;
        foreach (int k in AllLevels)
        {
            counts[k, k] += histogram[k];
            for (int l = k; l < 256; l++)
            {
                for (int near = Math.Max(l - window, 0); near <= Math.Min(l + window, 255); near++)
                {
                    weight[k, l] += counts[k, near];
                }
            }
        }

        var padded = new Grid(levels.Width + 2 * radius, levels.Height + 2 * radius, (x, y) => levels[x - radius, y - radius]);
        return new(levels.Width, levels.Height, (x, y) =>
        {
            int centre = (int)levels[x, y];
            double total = 0, norm = 0;
            for (int dy = 0; dy <= 2 * radius; dy++)
            {
                foreach (double neighbour in padded.Values.AsSpan((y + dy) * padded.Width + x, 2 * radius + 1))
                {
                    double w = weight[centre, (int)neighbour];
                    total = total + w * neighbour;
                    norm = norm + w;
                }
            }

            return Math.Max((total / norm - centre) / 255 + image.Value[x, y], 0);
        });
    }

    public static (double[] Curve, double Difference) IlluminationCurve(Grid light, string mapping = "adaptive")
    {
        Grid l = light.Map(Clip).Levels();
        if (l.Values.Min() == l.Values.Max())
        {
            return (null, 0);
        }

        double[] target = Cdf(AllLevels.Select(level => Math.Log(1 + level))), weighted = Cdf(l.Histogram(i => Math.Log(1 + l[i])));
        double difference = weighted.Sum() - target.Sum();
        if (mapping == "bilog" || (mapping == "adaptive" && difference >= 0))
        {
            return (Array.ConvertAll(weighted, share =>
            {
                int z = Math.Min(Array.FindLastIndex(target, t => t <= share), 254);
                return (z + (share - target[z]) / (target[z + 1] - target[z])) / 255;
            }), difference);
        }

        var gradient = new Grid(l.Width, l.Height, (x, y) => Math.Floor(Math.Sqrt(
            Math.Pow(l[x + 1, y - 1] + 2 * l[x + 1, y] + l[x + 1, y + 1] - l[x - 1, y - 1] - 2 * l[x - 1, y] - l[x - 1, y + 1], 2) +
            Math.Pow(l[x - 1, y + 1] + 2 * l[x, y + 1] + l[x + 1, y + 1] - l[x - 1, y - 1] - 2 * l[x, y - 1] - l[x + 1, y - 1], 2))));
        return (gradient.Values.Sum() > 0 ? Cdf(l.Histogram(i => gradient[i])) : null, difference);
    }

    private static Picture WithCurve(Picture image, double[] curve) =>
        image.ByRatio(image.Value, image.Value.Map(v => ThroughCurve(v, curve)));

    private static double[,] PairCounts(Grid levels, bool diagonals)
    {
        double[,] counts = new double[256, 256];
        foreach ((int a, int b) in levels.NeighbourPairs(diagonals))
        {
            counts[a, b]++;
            counts[b, a]++;
        }

        return counts;
    }
}
