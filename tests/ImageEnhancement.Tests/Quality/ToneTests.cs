namespace ImageEnhancement.Tests.Quality;

public class ToneTests
{
    private static readonly PlanarImage Scene = Pictures.Scene(200, 150).Rounded();
    private static readonly PlanarImage Ramp = Pictures.Make(256, 40, 3, (x, _, _) => x / 255.0);

    [Test]
    public void WithNoSettingNothingChanges() => Expect.Same(new ToneEnhancer().Enhance(Scene), Scene);

    [Test]
    public void AStopIsAStopOfLight([Values(-2, -1, 1, 3)] double stops) => Assert.That(
        new ToneEnhancer { Exposure = stops }.Enhance(Pictures.Flat(9, 9, 0.02)).At(4, 4),
        Is.EqualTo(0.02 * Math.Pow(2, stops / 2.2)).Within(0.5).Percent);

    [Test]
    public void AnySettingsKeepBlackWhiteAndTheOrderOfTones() => Scenes.ForSeeds(40, random =>
    {
        var tone = new ToneEnhancer
        {
            Exposure = random.Between(-5, 8),
            Highlights = random.NextDouble(),
            Shadows = random.NextDouble(),
            Contrast = random.Between(0.25, 4),
            Saturation = random.Between(0, 2),
            Blacks = random.Between(0, 0.5),
            BlacksReach = random.Between(0.07, 1),
            Vibrance = random.NextDouble(),
        };
        float[] row = [.. tone.Enhance(Ramp).GetRow(1, 20).ToArray().Where((_, x) => x % 15 == 0)];
        Assert.That(row, Is.Ordered);
        Assert.That(new[] { row[0], row[^1] }, Is.EqualTo(new[] { 0, 1 }).Within(0.002));
    });

    [Test]
    public void TheFurthestSettingsGiveValidPictures(
        [Values(-16, 16)] double stops, [Values(0, 1)] double rest, [Values(0.25, 4)] double slope)
    {
        var tone = new ToneEnhancer { Exposure = stops, Highlights = rest, Shadows = rest, Contrast = slope, Saturation = 2 * rest };
        foreach ((string name, Func<PlanarImage> make) in HardPictures.ByName)
        {
            Expect.InRange(tone.Enhance(make()), name);
        }
    }

    [Test]
    public void ShadowsAndHighlightsEachKeepToTheirEnd()
    {
        PlanarImage lifted = new ToneEnhancer { Shadows = 0.6 }.Enhance(Ramp);
        PlanarImage held = new ToneEnhancer { Highlights = 0.5 }.Enhance(Ramp);
        Assert.That(255 * lifted.At(25, 20), Is.GreaterThan(60));
        Assert.That(255 * lifted.At(230, 20), Is.EqualTo(230).Within(2));
        Assert.That(255 * held.At(5, 20), Is.EqualTo(5).Within(0.2));
        Assert.That(255 * held.At(200, 20), Is.LessThan(180));
    }

    [Test]
    public void ContrastIsTheSlopeAtMiddleGrey([Values(0.5, 2)] double slope)
    {
        PlanarImage result = new ToneEnhancer { Contrast = slope }.Enhance(Ramp);
        Assert.That(255 * (result.At(128, 0) - result.At(127, 0)), Is.EqualTo(slope).Within(0.01));
    }

    [Test]
    public void LessLightDoesNotMultiplyTheColourOfANearWhite([Values("exposure=-4", "highlights=1", "contrast=0.25")] string setting)
    {
        double[] warmWhite = [1, 250 / 255.0, 245 / 255.0];
        PlanarImage result = Methods.Parse($"tone {setting}").Enhance(Pictures.Make(8, 8, 3, (_, _, c) => warmWhite[c]));
        Assert.That(255 * (result.At(4, 4, 0) - result.At(4, 4, 2)), Is.InRange(5, 10.1));
        Assert.That(255 * result.At(4, 4, 1), Is.LessThan(245));
    }

    [Test]
    public void BlacksDeepenOnlyWhatLiesBelowTheirReach()
    {
        PlanarImage result = new ToneEnhancer { Blacks = 0.1, BlacksReach = 0.4 }.Enhance(Ramp);
        Assert.That(255 * result.At(25, 20), Is.InRange(6, 10));
        Expect.Close(result.Crop(102, 0, 154, 40), Ramp.Crop(102, 0, 154, 40), 1e-6);
    }

    [Test]
    public void VibranceAddsMostToPaleColoursAndClipsNone()
    {
        double Growth(params double[] colour)
        {
            PlanarImage result = new ToneEnhancer { Vibrance = 1 }.Enhance(Pictures.Make(8, 8, 3, (_, _, c) => colour[c]));
            Assert.That(result.Samples.ToArray(), Is.All.InRange(0.001, 0.999));
            return (result.At(0, 0, 0) - result.At(0, 0, 2)) / (colour[0] - colour[2]);
        }

        Assert.That(Growth(0.55, 0.5, 0.45), Is.GreaterThan(1.7));
        Assert.That(Growth(0.95, 0.5, 0.05), Is.InRange(1, 1.1));
    }

    [Test]
    public void NoSaturationLeavesLuma()
    {
        PlanarImage luma = new Picture(Scene.ToPicture().Luma).ToImage();
        Expect.Close(new ToneEnhancer { Saturation = 0 }.Enhance(Scene), Pictures.Make(200, 150, 3, (x, y, _) => luma.At(x, y)), 1e-5);
    }

    [Test]
    public void TheLevelsSpreadABand()
    {
        PlanarImage band = Ramp.Map(v => 0.2 + v / 4);
        Expect.Close(Methods.Parse("tone black-level=0.2 white-level=0.45").Enhance(band), Ramp, 1e-5);
        Assert.That(
            () => new ToneEnhancer { BlackLevel = [0.1, 0.5, 0.1], WhiteLevel = 0.5 }.Enhance(band),
            Throws.ArgumentException.With.Message.Contains("above BlackLevel"));
        Assert.That(() => new ToneEnhancer { BlackLevel = [0.1, 0.2] }, Throws.ArgumentException);
    }

    [Test]
    public void TheAnalysisRepeatsAutoApartFromDenoising(
        [Values("dim", "backlit", "bright", "foggy", "narrow")] string kind, [Values(1, 3)] int channels)
    {
        // Smooth and deep, so that there is no noise to remove.
        PlanarImage picture = Pictures.Make(300, 200, channels, (x, y, c) => (x / 300.0, (y + 20 * c) / 240.0) is var (across, down)
            ? kind switch
            {
                "dim" => 0.02 + 0.2 * across * down,
                "backlit" => y < 90 ? 0.95 : 0.1 * across * down,
                "bright" => 0.55 + 0.45 * across,
                "foggy" => 0.4 + 0.2 * across * down,
                _ => 0.4 + 0.02 * across * down,
            }
            : 0);
        PlanarImage result = new AutoEnhancer().Enhance(picture);
        Assert.That(Expect.Psnr(result, picture), Is.LessThan(30));
        Expect.Close(new AutoEnhancer().Analyze(picture).Tone.Enhance(picture), result, 0.5 / 255);
    }
}
