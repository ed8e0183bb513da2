namespace ImageEnhancement.Tests.Quality;

/// <summary>Kinds of picture that are easy to spoil.</summary>
public class AutoCaseTests
{
    private const int Width = 360;
    private const int Height = 240;
    private const double Level = 1 / 255.0;

    private static readonly AutoEnhancer Auto = new();
    private static readonly PlanarImage Finished = Scenes.Finished(Width, Height);

    [TestCase(0.94, 0.47, 0.03)]
    [TestCase(0.65, 0.13, 0.012)]
    public void ASmallSubjectKeepsItsToneAndItsGroundStaysLight(double ground, double tone, double share)
    {
        Func<int, int, bool> subject = new Random(1).Disc(Width, Height, share);
        Func<int, int, double> drifts = new Random(2).Pattern(wavelength: 40);
        PlanarImage scene = Pictures.Make(Width, Height, 3, (x, y, c) =>
            subject(x, y) ? tone * (0.7 + 0.6 * Finished.At(x, y, c)) : ground + 0.02 * drifts(x, y)).Rounded();
        Assert.That(Change(scene, subject), Is.AtLeast(0.6));
        Assert.That(Change(scene, (x, y) => !subject(x, y)), Is.AtLeast(0.995));
    }

    [Test]
    public void AShadowOnAPageDoesNotDeepen()
    {
        static bool IsShaded(int x, int y) => x + y / 2 > 270;
        PlanarImage page = Pictures.Make(Width, Height, 3, (x, y, _) => (IsShaded(x, y) ? 0.36 : 0.8) * (IsPrint(x, y) ? 0.3 : 1));
        Assert.That(Change(page.Rounded(), (x, y) => IsShaded(x, y) && !IsPrint(x, y)), Is.AtLeast(0.95));
    }

    [Test]
    public void APalePageStaysWhiteAndReadable()
    {
        PlanarImage page = Pictures.Make(Width, Height, 3, (x, y, _) => IsPrint(x, y) ? 0.75 : 237 * Level).Rounded();
        Assert.That(Change(page, (x, y) => !IsPrint(x, y)), Is.AtLeast(0.995));
        Assert.That(Change(page, IsPrint), Is.AtMost(1.001));
    }

    [Test]
    public void AGlowStaysSmoothAndPale()
    {
        double[] cream = [0.74, 0.7, 0.6];
        PlanarImage glow = Pictures.Make(Width, Height, 3, (x, y, c) =>
            cream[c] + 0.6 * Math.Exp(-Math.Pow(double.Hypot(x - 170, y - 120) / 100, 2))).Rounded();
        PlanarImage result = Auto.Enhance(glow);
        static double SteepestStep(PlanarImage image) =>
            Enumerable.Range(0, Width - 8).Max(x => Math.Abs(image.At(x + 8, 120, 2) - image.At(x, 120, 2)));
        static double MostColour(PlanarImage image) => image.Within((_, _) => true, Scenes.Spread).Max();
        Assert.That(SteepestStep(result), Is.LessThan(1.5 * SteepestStep(glow)));
        Assert.That(MostColour(result), Is.LessThan(1.5 * MostColour(glow)));
    }

    [Test]
    public void CreamStaysPaleWhenAPictureIsDarkened()
    {
        double[] warmth = [1.15, 1.1, 1];
        PlanarImage warm = Pictures.Make(Width, Height, 3, (x, y, c) => warmth[c] * (0.4 + 0.8 * Finished.At(x, y, 1))).Rounded();
        static double Colour(PlanarImage image, PlanarImage by) => image.Within((x, y) => by.At(x, y, 2) > 0.85, Scenes.Spread).Max();
        Assert.That(Auto.Analyze(warm).Gain, Is.LessThan(0.9));
        Assert.That(Colour(Auto.Enhance(warm), warm), Is.LessThan(1.3 * Colour(warm, warm)));
    }

    [Test]
    public void AStarrySkyStaysDark()
    {
        var random = new Random(1);
        PlanarImage grey = Pictures.Make(Width, Height, 1, (_, y, _) =>
            random.Next(300) == 0 ? random.Between(0.2, 0.9) : (8 + y / 24.0) * Level).Rounded();
        PlanarImage sky = Pictures.Make(Width, Height, 3, (x, y, _) => grey.At(x, y));
        Assert.That(255 * Auto.Enhance(sky).LumaPercentile(50), Is.LessThan(70));
    }

    [Test]
    public void APedestalDoesNotChangeTheColours()
    {
        static PlanarImage Deep(int pedestal) => Finished.Map(v => (pedestal + Math.Round(4095 * v)) / 65535);
        static double Colour(PlanarImage image) => image.Within((_, _) => true, Scenes.Spread).Average();
        Assert.That(Colour(Auto.Enhance(Deep(32768))), Is.EqualTo(Colour(Auto.Enhance(Deep(0)))).Within(15).Percent);
    }

    [Test]
    public void TextureInTwelveBitsIsNoMoreNoiseThanInEight()
    {
        Func<int, int, double> weave = new Random(1).Pattern(wavelength: 4);
        PlanarImage cloth = Pictures.Make(Width, Height, 3, (x, y, c) => 0.1 + 0.7 * Finished.At(x, y, c) + 0.08 * weave(x, y));
        static double Weave(PlanarImage image) => Pictures.Make(Width - 2, Height, 1, (x, y, _) =>
            2 * image.At(x + 1, y) - image.At(x, y) - image.At(x + 2, y)).Deviation() / image.Deviation();
        Assert.That(Weave(Auto.Enhance(cloth.Map(v => Math.Round(4095 * v) / 65535))), Is.GreaterThan(0.9 * Weave(cloth)));
    }

    [Test]
    public void OneSmallLampLeavesTheSceneToBeBrightenedAndItsBlacksGoBack()
    {
        PlanarImage scene = Pictures.Make(Width, Height, 3, (x, y, c) =>
            double.Hypot(x - 200, y - 60) < 20 ? 1 : x < 60 + y / 4 ? 3 * Level : (3 + 25 * Finished.At(x, y, c)) * Level).Rounded();
        PlanarImage result = Auto.Enhance(scene);
        Assert.That(result.Crop(240, 120, 100, 100).Mean(), Is.GreaterThan(0.35));
        Assert.That(255 * result.Crop(0, 0, 50, Height).Mean(), Is.LessThan(30));
    }

    private static bool IsPrint(int x, int y) => y % 16 > 9 && x % 5 < 2 && x is > 20 and < Width - 20;

    /// <summary>The mean luma of a part, after auto over before it.</summary>
    private static double Change(PlanarImage scene, Func<int, int, bool> part) =>
        Auto.Enhance(scene).Within(part, Scenes.Luma).Average() / scene.Within(part, Scenes.Luma).Average();
}
