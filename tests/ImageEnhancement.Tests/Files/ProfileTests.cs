using System.Buffers.Binary;
using ImageEnhancement.IO;
using NetVips;

namespace ImageEnhancement.Tests.Files;

/// <summary>Our own methods give a photo one look, whatever its profile. libvips does the converting here, so it is the judge.</summary>
[Category(Categories.AnyWidth)]
public class ProfileTests
{
    // The gamma, and then x and y of white, red, green and blue.
    private static readonly Dictionary<string, double[]> Spaces = new()
    {
        ["Adobe RGB"] = [2.3, 0.3127, 0.329, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06],
        ["ProPhoto"] = [1.8, 0.3457, 0.3585, 0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001],
    };

    [Test]
    public void TheLookIsTheSame(
        [Values("Adobe RGB", "ProPhoto", "p3")] string space, [Values("auto", "tone exposure=3 shadows=0.5")] string method)
    {
        using Image dark = (TestFiles.Scene * 0.4).Cast(Enums.BandFormat.Uchar);
        PlanarImage Look(byte[] file) => TestFiles.Open(
            TestFiles.Open(file).Enhance(Methods.Parse(method)).Encode(PhotoFormat.Png, new() { StripMetadata = true })).ToPlanarImage();
        PlanarImage expected = Look(dark.PngsaveBuffer());
        PlanarImage actual = Look(In(space, dark));
        Assert.That(255 * actual.Mean(), Is.EqualTo(255 * expected.Mean()).Within(3));
        Assert.That(Expect.Psnr(actual, expected), Is.GreaterThan(33));
    }

    [Test]
    public void ColoursBeyondSrgbAndTheProfileStay([Values] SampleDepth depth)
    {
        byte[] profile = ProfileOf("ProPhoto");
        Photo vivid = TestFiles.Open(Tagged(Pictures.Random(40, 30, 3, seed: 1), "ProPhoto"));
        Photo result = vivid.WithDepth(depth).Enhance(new ToneEnhancer());
        Expect.Close(result.ToPlanarImage(), vivid.ToPlanarImage(), 0.6 / 255);
        Assert.That(Image.NewFromBuffer(result.Encode(PhotoFormat.Tiff)).Get("icc-profile-data"), Is.EqualTo(profile));
        Assert.That(
            vivid.Enhance(new ToneEnhancer { Saturation = 0 }).ToPlanarImage().Within((_, _) => true, Scenes.Spread),
            Is.All.LessThan(1.5 / 255));
    }

    [TestCase("Adobe RGB", false, 0.25)]
    [TestCase("ProPhoto", false, 0.25)]
    [TestCase("Adobe RGB", true, 0.5)]
    [TestCase("ProPhoto", true, 0.5)]
    public void VividColoursLoseTheirNoise(string space, bool isInPipeline, double mostLeft)
    {
        PlanarImage green = Pictures.Make(160, 120, 3, (_, _, c) => c == 1 ? 0.75 : 0.25).WithNoise(6 / 255.0);
        IEnhancer method = isInPipeline ? EnhancementPipeline.Create().Tone(exposure: 0.2).Denoise() : new DenoiseEnhancer();
        PlanarImage result = TestFiles.Open(Tagged(green, space)).Enhance(method).ToPlanarImage();
        double[] reds = [.. result.Within((_, _) => true, (red, _, _) => red)];
        double mean = reds.Average();
        Assert.That(Math.Sqrt(reds.Average(red => Math.Pow(red - mean, 2))), Is.LessThan(mostLeft * 6 / 255));
    }

    [Test]
    public void ThePapersMethodsTakeSamplesAsTheyCome()
    {
        Photo photo = TestFiles.Open(In("ProPhoto", TestFiles.Scene));
        Expect.Close(photo.Enhance(new PnaeEnhancer()).ToPlanarImage(), new PnaeEnhancer().Enhance(photo.ToPlanarImage()), 0.51 / 255);
    }

    /// <summary>A PNG of these very samples.</summary>
    internal static byte[] Tagged(PlanarImage samples, string space) => Image
        .NewFromBuffer(Photo.FromPlanarImage(samples).Encode(PhotoFormat.Png))
        .Mutate(image => image.Set(GValue.BlobType, "icc-profile-data", ProfileOf(space)))
        .PngsaveBuffer();

    private static byte[] In(string space, Image srgb)
    {
        using var folder = new TempFolder();
        if (Spaces.ContainsKey(space))
        {
            File.WriteAllBytes(folder["space.icc"], ProfileOf(space));
        }

        return srgb.IccTransform(Spaces.ContainsKey(space) ? folder["space.icc"] : space, inputProfile: "srgb").PngsaveBuffer();
    }

    /// <summary>A PNG's gamma and chromaticities become a profile when it is saved as TIFF.</summary>
    private static byte[] ProfileOf(string space)
    {
        static byte[] Numbers(IEnumerable<double> values) =>
            [.. values.SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness((int)(value * 100_000))))];
        byte[] png = TestFiles.Png(
            [.. TestFiles.PngChunk("gAMA", Numbers([1 / Spaces[space][0]])), .. TestFiles.PngChunk("cHRM", Numbers(Spaces[space][1..]))]);
        return (byte[])Image.NewFromBuffer(TestFiles.Open(png).Encode(PhotoFormat.Tiff)).Get("icc-profile-data");
    }
}
