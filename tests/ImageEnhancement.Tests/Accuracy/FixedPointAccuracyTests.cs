using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement.Tests.Accuracy;

/// <summary>The dark path's 16-bit loops lose nothing that shows, and never overflow.</summary>
public class FixedPointAccuracyTests
{
    private const int Width = 97;
    private const int Height = 70;
    private const double Level = 1 / 255.0;

    // At any gain a window of colour, which is the wider kind, spans no more than eight times white.
    private const double LevelsInWindow = 8 * 255;

    private static readonly Dictionary<string, Func<int, int, bool>> Patterns = new()
    {
        ["upright stripes"] = (x, _) => x % 2 == 0,
        ["level stripes"] = (_, y) => y % 2 == 0,
        ["stripes of two"] = (x, _) => (x + 3) / 2 % 2 == 0,
        ["stripes of four"] = (_, y) => (y + 2) / 4 % 2 == 0,
        ["checkerboard"] = (x, y) => (x + y) % 2 == 0,
        ["checkerboard of two"] = (x, y) => ((x + 3) / 2 + (y + 3) / 2) % 2 == 0,
        ["checkerboard of four"] = (x, y) => ((x + 2) / 4 + (y + 2) / 4) % 2 == 0,
        ["bright pixels"] = (x, y) => x % 13 == 5 && y % 11 == 3,
        ["dark pixels"] = (x, y) => x % 13 != 5 || y % 11 != 3,
        ["white"] = (_, _) => true,
        ["black"] = (_, _) => false,
    };

    [Test]
    public void TheFilterIsWithinALevelOfDoublesAfterAnyGain([Values(0.002, 0.01, 0.05)] double deviation)
    {
        PlanarImage noisy = Pictures.Scene(Width, Height, channels: 1, left: 280).WithNoise(deviation);
        double[] errors = ErrorsInLevels(noisy.ToPicture().Luma, deviation);
        TestContext.Out.WriteLine($"{Math.Sqrt(errors.Average(error => error * error)):0.000} rms, at most {errors.Max():0.00}");
        Assert.That(errors.Count(error => error < 1), Is.AtLeast(0.999 * errors.Length));
    }

    [Test]
    public void NoPatternOverflowsTheFilter([ValueSource(nameof(PatternNames))] string pattern, [Values(0.004, 0.15)] double deviation) =>
        Assert.That(ErrorsInLevels(new(41, 30, (x, y) => Patterns[pattern](x, y) ? 1 : 0), deviation).Max(), Is.LessThan(1.5));

    /// <summary>Sums are left unchecked up to a deviation of about 0.048. Noise that sits just at the limits comes nearest to it.</summary>
    [Test]
    public void NoNoiseOverflowsTheFilter([Values(0.047, 0.049, 0.1, 0.3)] double deviation, [Values(1, 2, 4, 20)] double timesAsStrong)
    {
        var random = new Random(1);
        double size = Math.Min(timesAsStrong * deviation, 0.5);
        Grid noise = new(Width, Height, (x, _) => x is 40 or 41 ? 1 : 0.5 + (random.Next(2) == 0 ? size : -size));
        Assert.That(ErrorsInLevels(noise, deviation).Max(), Is.LessThan(0.01 * LevelsInWindow));
    }

    /// <summary>Under noise as large as the whole range, sums do reach its end, and must stop there.</summary>
    [Test]
    public void SumsDoNotWrapUnderExtremeNoise([Values(4, 8, 16)] int side)
    {
        Grid checkerboard = new(Width, Height, (x, y) => ((x + 2) / side + (y + 2) / side) % 2);
        Assert.That(ErrorsInLevels(checkerboard, deviation: 1).Max(), Is.LessThan(0.01 * LevelsInWindow));
    }

    [Test]
    public void BlackAndWhiteStayInADarkNoisyVideo([ValueSource(nameof(PatternNames))] string pattern, [Values] FrameType type)
    {
        var video = new VideoEnhancer(new AutoEnhancer()) { TemporalDenoising = true };
        static bool IsPatterned(int x, int y) => x is >= 64 and < 96 && y is >= 32 and < 64;
        static bool IsWellInside(int x, int y) => x is >= 68 and < 92 && y is >= 36 and < 60;
        for (int frame = 0; frame < 3; frame++)
        {
            PlanarImage dark = Pictures.Scene(192, 128).Map(v => v / 12).WithNoise(1.5 * Level, frame);
            PlanarImage result = video.Through(
                Pictures.Make(192, 128, 3, (x, y, c) => !IsPatterned(x, y) ? dark.At(x, y, c) : Patterns[pattern](x, y) ? 1 : 0), type);
            Assert.That(result.Within((x, y) => IsWellInside(x, y) && !Patterns[pattern](x, y), Scenes.Luma), Is.All.LessThan(0.15));

            // A single bright pixel is a hot one, and may go.
            double[] whites = result.Within((x, y) => IsPatterned(x, y) && Patterns[pattern](x, y), Scenes.Luma);
            Assert.That(whites.Where(white => pattern != "bright pixels" || white > 0.15), Is.All.GreaterThan(0.95));
        }
    }

    [Test]
    public void DeepDataIsDenoisedAtAnyScale([Values(16, 256, 2048)] double darker, [Values(0, 0.4)] double pedestal)
    {
        PlanarImage clean = Pictures.Scene(192, 128, channels: 1, left: 250).Map(v => 0.2 + v / 2);
        PlanarImage noisy = clean.WithNoise(0.01);
        PlanarImage result = new DenoiseEnhancer().Enhance(noisy.Map(v => pedestal + v / darker)).Map(v => (v - pedestal) * darker);
        Assert.That(Expect.Psnr(result, clean), Is.GreaterThan(Expect.Psnr(noisy, clean) + 1));
    }

    [Test]
    public void ALampDoesNotCostADeepDarkSlopeItsSteps()
    {
        static bool IsLamp(int x, int y) => double.Hypot(x - 20, y - 20) < 4;
        PlanarImage slope = Pictures.Make(256, 128, 1, (x, y, _) => IsLamp(x, y) ? 1 : 0.002 + 0.01 * x / 256).WithNoise(2e-5);
        PlanarImage result = new DenoiseEnhancer().Enhance(slope);
        Expect.Close(result, slope, 1e-4);
        Assert.That(Expect.Psnr(result.Crop(40, 40, 200, 80), Pictures.Make(200, 80, 1, (x, _, _) => 0.002 + 0.01 * (x + 40) / 256)),
            Is.GreaterThan(-20 * Math.Log10(0.5 * 2e-5)));
    }

    [Test]
    public void TheMeanOfEqualFramesIsThatFrame(
        [Values(YuvFormat.Nv12, YuvFormat.Nv21, YuvFormat.I420, YuvFormat.P010)] YuvFormat format, [Values] YuvRange range)
    {
        var layout = new YuvLayout(Width, Height + 1, format) { Range = range };
        YuvFrame frame = YuvFrame.Of(Scenes.Finished(Width, Height + 1).Map(v => Math.Clamp(1.3 * v - 0.15, 0, 1)), layout);
        var brighter = new ToneEnhancer { Exposure = 2 };
        YuvFrame expected = frame.Copy();
        brighter.Enhance(frame.Bytes, expected.Bytes, layout);
        var video = new VideoEnhancer(brighter) { TemporalDenoising = true };
        YuvFrame result = frame.Copy();
        for (int i = 0; i < 6; i++)
        {
            video.Enhance(frame.Bytes, result.Bytes, layout);
        }

        Assert.That(result.LargestDifference(expected), Is.Zero);
    }

    private static IEnumerable<string> PatternNames => Patterns.Keys;

    private static double[] ErrorsInLevels(Grid plane, double deviation)
    {
        var pixels = new PixelLayout(plane.Width, plane.Height, PixelFormat.Gray8);
        using var job = Job.Begin(new(default, pixels), default, default);
        Plane<short> bits = job.Scratch.TakePlane<short>(plane.Width, plane.Height, PatchGrid.Margin);
        foreach ((int i, double value) in plane.Values.Index())
        {
            bits[i / plane.Width][i % plane.Width] = (short)Math.Min(Math.Round(value * 32768), short.MaxValue);
        }

        var filter = PatchFilter.Of(job, bits, NoiseSpectrum.Flat((float)deviation), removed: 1);
        filter.Start(job.Scratch);
        Row<short> row = job.Scratch.TakeRow<short>(plane.Width, PatchRow.Overrun);
        Grid expected = PatchDenoising.Clean(plane, deviation);
        List<double> errors = [];
        for (int y = 0; y < plane.Height; y++)
        {
            filter.Clean(y, row);
            errors.AddRange(Enumerable.Range(0, plane.Width).Select(x => Math.Abs(row[x] / 32768.0 - expected[x, y]) * LevelsInWindow));
        }

        return [.. errors];
    }
}
