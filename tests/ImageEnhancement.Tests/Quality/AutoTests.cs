using ImageEnhancement.Metrics;

namespace ImageEnhancement.Tests.Quality;

public class AutoTests
{
    private static readonly AutoEnhancer Auto = new();

    private static PlanarImage WellExposed => Pictures.Scene(640, 427).Map(v => Math.Pow(v, 0.7));

    [Test]
    public void AnyUnderexposureComesOutAtMiddleBrightness([Values(0.05, 0.1, 0.3)] double exposure, [Values(1, 3)] int channels)
    {
        PlanarImage dark = Pictures.Scene(640, 427, channels).Map(v => v * exposure).Rounded();
        Assert.That(Auto.Enhance(dark).Mean(), Is.InRange(0.28, 0.55));
    }

    [Test]
    public void AFinishedPhotoBarelyChanges()
    {
        PlanarImage finished = Scenes.Finished(640, 427);
        Assert.That(Expect.Psnr(Auto.Enhance(finished), finished), Is.GreaterThan(35));
    }

    [Test]
    public void AFlatPhotoGetsBlackAndColour()
    {
        static double Colour(PlanarImage image) => image.Within((_, _) => true, Scenes.Spread).Average();
        PlanarImage flat = Scenes.Finished(320, 240).Map(v => 0.1 + 0.55 * v);
        PlanarImage result = Auto.Enhance(flat);
        Assert.That(result.LumaPercentile(0.5), Is.LessThan(0.7 * flat.LumaPercentile(0.5)));
        Assert.That(result.LumaPercentile(50), Is.GreaterThan(flat.LumaPercentile(50)));
        Assert.That(Colour(result) / result.Mean(), Is.GreaterThan(1.2 * Colour(flat) / flat.Mean()));
    }

    [Test]
    public void LiftedShadowsKeepTheirBlacks()
    {
        PlanarImage finished = Scenes.Finished(320, 240);
        PlanarImage backlit = Pictures.Make(320, 240, 3, (x, y, c) => y < 90 + x % 50 ? 0.95 : 0.03 + 0.25 * finished.At(x, y, c));
        PlanarImage result = Auto.Enhance(backlit);
        Assert.That(result.LumaPercentile(25), Is.GreaterThan(1.8 * backlit.LumaPercentile(25)));
        Assert.That(255 * result.LumaPercentile(1), Is.AtMost(20));
    }

    [Test]
    public void AnOverexposedPhotoComesDown()
    {
        PlanarImage bright = WellExposed.Map(v => Math.Pow(v, 0.25)), result = Auto.Enhance(bright);
        Assert.That(result.Mean(), Is.LessThan(bright.Mean() - 0.15));
        Assert.That(result.Deviation(), Is.GreaterThan(1.5 * bright.Deviation()));
    }

    [Test]
    public void AWashedOutPhotoGainsContrast()
    {
        PlanarImage foggy = WellExposed.Map(v => 0.35 + 0.3 * v);
        Assert.That(Auto.Enhance(foggy).Deviation(), Is.GreaterThan(1.8 * foggy.Deviation()));
    }

    [Test]
    public void ABacklitSubjectIsLiftedWithoutAHalo()
    {
        PlanarImage result = Auto.Enhance(Pictures.Make(600, 400, 3, (x, _, _) => x < 250 ? 0.06 : 0.85));
        float[] row = result.GetRow(1, 200).ToArray();
        Assert.That(row[0], Is.GreaterThan(0.12));
        Assert.That(row[..250], Is.All.EqualTo(row[0]).Within(3 / 255.0));
        Assert.That(row[250..], Is.All.EqualTo(0.85).Within(3 / 255.0));
    }

    [Test]
    public void TonesKeepTheirOrderAtAnyStrength([Values(0.5, 1, 2)] double strength)
    {
        PlanarImage backlit = Pictures.Make(1024, 600, 1, (x, y, _) => y < 200 ? x / 1023.0 : y < 400 ? 0.03 : 0.9);
        Assert.That(
            new AutoEnhancer { Strength = strength }.Enhance(backlit).GetRow(0, 50).ToArray().Where((_, x) => x % 16 == 0), Is.Ordered);
    }

    [Test]
    public void HighlightsKeepTheirSteps()
    {
        PlanarImage dark = Pictures.Scene(640, 427).Map(v => v / 4);
        PlanarImage result = Auto.Enhance(Pictures.Make(640, 427, 3, (x, y, c) => y < 30 ? 0.6 + x / 128 * 0.1 : dark.At(x, y, c)));
        float[] steps = [.. Enumerable.Range(0, 5).Select(step => result.At(64 + 128 * step, 10))];
        Assert.That(steps.Zip(steps[1..], (lower, higher) => higher - lower), Is.All.GreaterThan(0.02));
    }

    [Test]
    public void ANightSkyStaysDarkAndClean()
    {
        PlanarImage night = Pictures.Make(600, 400, 3, (x, y, _) => y > 330 && (x / 12 + y / 12) % 4 == 0 ? 0.95 : 0.02)
            .WithNoise(0.006)
            .Rounded();
        PlanarImage sky = Auto.Enhance(night).Crop(0, 0, 600, 250);
        Assert.That(sky.Mean(), Is.LessThan(0.08));
        Assert.That(sky.Deviation(), Is.LessThan(1.25 * night.Crop(0, 0, 600, 250).Deviation()));
    }

    [Test]
    public void SkinKeepsItsHue()
    {
        double[] skin = [0.2, 0.14, 0.11];
        PlanarImage result = Auto.Enhance(Pictures.Make(300, 200, 3, (x, _, c) => skin[c] * (0.3 + x / 400.0)));
        float red = result.At(150, 100, 0);
        float green = result.At(150, 100, 1);
        float blue = result.At(150, 100, 2);
        Assert.That(red, Is.GreaterThan(0.4));
        Assert.That((green - blue) / (red - blue), Is.EqualTo(1 / 3.0).Within(0.01));
        Assert.That(1 - blue / red, Is.InRange(0.3, 0.45));
    }

    [Test]
    public void NoiseIsNotRaisedWithTheShadows()
    {
        PlanarImage dark = Pictures.Make(400, 300, 3, (x, _, _) => x < 200 ? 0.04 : 0.08).WithNoise(0.005);
        PlanarImage before = dark.Crop(0, 0, 150, 300);
        PlanarImage after = Auto.Enhance(dark).Crop(0, 0, 150, 300);
        Assert.That(after.Mean() / before.Mean(), Is.GreaterThan(5));
        Assert.That(after.Deviation() / before.Deviation(), Is.LessThan(2));
    }

    [Test]
    public void StrengthRisesFromNoChange()
    {
        PlanarImage dark = Pictures.Scene(300, 200).Map(v => v / 4);
        Expect.Same(new AutoEnhancer { Strength = 0 }.Enhance(dark), dark);
        Assert.That(
            new[] { 0, 0.5, 1, 2 }.Select(strength => new AutoEnhancer { Strength = strength }.Enhance(dark).Mean()),
            Is.Unique.And.Ordered);
    }

    [Test]
    public void AFlatPictureDoesNotChange([Values(0, 0.1, 0.9, 1)] double value) =>
        Expect.Same(Auto.Enhance(Pictures.Flat(90, 70, value)), Pictures.Flat(90, 70, value));

    [Test]
    [Category(Categories.Photos)]
    public void ThePairedPhotosMeetTheQualityTargets()
    {
        var scores = Directory.GetFiles(Paths.Shared("photos/paired/low")).Select(file =>
        {
            PlanarImage twin = Pictures.Load(Paths.Shared($"photos/paired/high/{Path.GetFileName(file)}")),
                result = Auto.Enhance(Pictures.Load(file)).Rounded();
            return (Psnr: ImageMetrics.Psnr(twin, result), Ssim: ImageMetrics.Ssim(twin, result));
        }).ToList();

        Assert.That(scores.Average(score => score.Psnr), Is.AtLeast(19.5));
        Assert.That(scores.Average(score => score.Ssim), Is.AtLeast(0.8));
    }

    [Test]
    [Category(Categories.Photos)]
    public void AnExpertsRetouchingIsApproachedAndLeftAlone()
    {
        double MeanPsnr(string inputs) => Directory.GetFiles(Paths.Shared($"photos/retouched/{inputs}")).Average(file => Math.Min(
            ImageMetrics.Psnr(
                Pictures.Load(Paths.Shared($"photos/retouched/high/{Path.GetFileName(file)}")), Auto.Enhance(Pictures.Load(file))),
            50));
        Assert.That(MeanPsnr("low"), Is.AtLeast(22.5));
        Assert.That(MeanPsnr("high"), Is.AtLeast(28));
    }
}
