using ImageEnhancement.IO;
using MathNet.Numerics.Distributions;

namespace ImageEnhancement.Benchmarks;

/// <summary>The README's strips: three photos each, with what a method makes of each below it.</summary>
internal static class Showcase
{
    private const int Side = 400;
    private const int Gap = 6;
    private const double Gamma = 2.2;

    public static void Write(string photoFolder, string outputFolder)
    {
        static Photo Sample(string name) => Photo.Load(Path.Combine(Repository.Root, "samples", name));
        Photo astronaut = Photo.Load(Path.Combine(photoFolder, "astronaut.png"));

        WriteStrip(
            Path.Combine(outputFolder, "strip.jpg"),
            (Cropped(Sample("coffee.jpg"), left: 90, top: 0), "auto"),
            (Sample("dandelions.jpg").ToPlanarImage(), "auto"),
            (Underexposed(Cropped(astronaut, left: 30, top: 0), stops: 3.5, noiseInLevels: 3), "auto"));
        WriteStrip(
            Path.Combine(outputFolder, "others.jpg"),
            (Sample("page.jpg").ToPlanarImage(), "document"),
            (Sample("print.jpg").ToPlanarImage(), "levels"),
            (Sample("haze.jpg").ToPlanarImage(), "dehaze"));
    }

    private static void WriteStrip(string output, params (PlanarImage Input, string Method)[] columns)
    {
        var strip = new PlanarImage(columns.Length * (Side + Gap) - Gap, 2 * Side + Gap, channels: 3);
        strip.Samples.Fill(1);
        foreach ((int column, (PlanarImage input, string method)) in columns.Index())
        {
            Paste(input, strip, column * (Side + Gap), top: 0);
            Paste(Enhancers.Create(method).Enhance(input), strip, column * (Side + Gap), top: Side + Gap);
        }

        Photo.FromPlanarImage(strip).Save(output);
    }

    private static PlanarImage Cropped(Photo photo, int left, int top)
    {
        PlanarImage whole = photo.ToPlanarImage();
        PlanarImage square = new(Side, Side, photo.Channels);
        for (int channel = 0; channel < square.Channels; channel++)
        {
            for (int y = 0; y < Side; y++)
            {
                whole.GetRow(channel, top + y).Slice(left, Side).CopyTo(square.GetRow(channel, y));
            }
        }

        return square;
    }

    /// <summary>Rounds to 8 bits, as a camera would.</summary>
    private static PlanarImage Underexposed(PlanarImage image, double stops, double noiseInLevels)
    {
        var random = new Random(1);
        foreach (ref float sample in image.Samples)
        {
            double level = byte.MaxValue * sample * Math.Pow(2, -stops / Gamma) + Normal.Sample(random, 0, noiseInLevels);
            sample = (float)(Math.Clamp(Math.Round(level), 0, byte.MaxValue) / byte.MaxValue);
        }

        return image;
    }

    private static void Paste(PlanarImage image, PlanarImage strip, int left, int top)
    {
        for (int channel = 0; channel < strip.Channels; channel++)
        {
            for (int y = 0; y < Side; y++)
            {
                image.GetRow(channel % image.Channels, y).CopyTo(strip.GetRow(channel, top + y)[left..]);
            }
        }
    }
}
