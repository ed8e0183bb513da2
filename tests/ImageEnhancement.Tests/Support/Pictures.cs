using ImageEnhancement.IO;

namespace ImageEnhancement.Tests.Support;

/// <summary>Test pictures, and conversion to and from the reference's doubles.</summary>
internal static class Pictures
{
    private static readonly PlanarImage Rocket = Load(Paths.Sample);

    public static PlanarImage Load(string path) => Photo.Load(path).ToPlanarImage();

    public static PlanarImage Make(int width, int height, int channels, Func<int, int, int, double> sampleAtXyc)
    {
        var image = new PlanarImage(width, height, channels);
        for (int i = 0; i < image.Samples.Length; i++)
        {
            image.Samples[i] = (float)sampleAtXyc(i % width, i / width % height, i / width / height);
        }

        return image;
    }

    public static PlanarImage Flat(int width, int height, double value, int channels = 3) =>
        Make(width, height, channels, (_, _, _) => value);

    /// <summary>The sample photo, from its busy lower left, mirrored out to any size.</summary>
    public static PlanarImage Scene(int width, int height, int channels = 3, int left = 0) =>
        Make(width, height, channels, (x, y, c) =>
            Rocket.At(Grid.Mirror(x + left, Rocket.Width), Grid.Mirror(Rocket.Height - height + y, Rocket.Height), c));

    public static PlanarImage Random(int width, int height, int channels, int seed)
    {
        var random = new Random(seed);
        return Make(width, height, channels, (_, _, _) => Math.Pow(random.NextDouble(), 2));
    }

    public static float At(this PlanarImage image, int x, int y, int channel = 0) =>
        image.Samples[(channel * image.Height + y) * image.Width + x];

    public static PlanarImage Map(this PlanarImage image, Func<double, double> function) =>
        Make(image.Width, image.Height, image.Channels, (x, y, c) => function(image.At(x, y, c)));

    public static PlanarImage Crop(this PlanarImage image, int left, int top, int width, int height) =>
        Make(width, height, image.Channels, (x, y, c) => image.At(left + x, top + y, c));

    public static PlanarImage Copy(this PlanarImage image) => image.Map(v => v);

    public static PlanarImage Rounded(this PlanarImage image, int top = 255) => image.Map(v => Math.Round(Math.Clamp(v, 0, 1) * top) / top);

    public static PlanarImage Grey(this PlanarImage image) => new Picture(image.ToPicture().Luma).ToImage().Rounded();

    public static PlanarImage WithNoise(this PlanarImage image, double sigma, int seed = 1)
    {
        var random = new Random(seed);
        return image.Map(v =>
            Math.Clamp(v + sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble()), 0, 1));
    }

    public static double Mean(this PlanarImage image) => image.Samples.ToArray().Average(v => (double)v);

    public static double Deviation(this PlanarImage image) => image.ToPicture().Luma.Deviation();

    public static Picture ToPicture(this PlanarImage image) =>
        new([.. Enumerable.Range(0, image.Channels).Select(c => new Grid(image.Width, image.Height, (x, y) => image.At(x, y, c)))]);

    public static PlanarImage ToImage(this Picture picture) =>
        Make(picture.Planes[0].Width, picture.Planes[0].Height, picture.Planes.Length, (x, y, c) => picture.Planes[c][x, y]);
}
