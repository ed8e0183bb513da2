using System.Globalization;
using ImageEnhancement.IO;
using ImageEnhancement.Metrics;

namespace ImageEnhancement.Tests.Accuracy;

public class MetricsTests
{
    private static IEnumerable<string> LowLight => Paths.SharedFiles("photos/low-light");

    [Test]
    [Category(Categories.Photos)]
    public void AgreeWithReferencePy([ValueSource(nameof(LowLight))] string file)
    {
        using var folder = new TempFolder();
        Photo photo = Photo.Load(Paths.Shared(file));
        photo.Save(folder["a.png"]);
        photo.WithDepth(SampleDepth.SixteenBit).Enhance(new MsrifEnhancer()).Save(folder["b.png"]);
        string printed = Processes.WithReferencePy("""
            a, b = map(r.load, sys.argv[1:])
            print(r.lightness_order_error(a, b), *r.similarity_indices(a, b), r.psnr(a, b), r.ssim(a, b))
            for x in a, b:
                print(r.emee(x), r.emee(x, 8, 1), r.entropy(x), *r.visual_statistics(x), *r.contrast_pairs(x))
            """, folder["a.png"], folder["b.png"]);

        PlanarImage a = Pictures.Load(folder["a.png"]), b = Pictures.Load(folder["b.png"]);
        (double luminance, double contrast, double structure) = ImageMetrics.SimilarityIndices(a, b);
        double[] ours = [ImageMetrics.LightnessOrderError(
            a, b), luminance, contrast, structure, ImageMetrics.Psnr(a, b), ImageMetrics.Ssim(a, b), .. OfOne(a), .. OfOne(b)];
        Assert.That(ours, Is.EqualTo(printed.Trim()
            .Split(' ', '\n')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .ToArray()).Within(0.1).Percent);
    }

    [Test]
    public void LightnessOrderErrorOverAllPixelsCountsEveryPair()
    {
        PlanarImage a = Pictures.Random(61, 53, 3, seed: 1), b = a.WithNoise(0.05);
        double[] before = a.ToPicture().Value.Levels().Values, after = b.ToPicture().Value.Levels().Values;
        int[] pixels = [.. Enumerable.Range(0, before.Length)];
        double expected = pixels.Average(i => pixels.Count(j => (before[i] > before[j]) != (after[i] > after[j])));
        Assert.That(ImageMetrics.LightnessOrderError(a, b, gridSize: null), Is.EqualTo(expected).Within(1e-9));
    }

    [Test]
    public void ValuesThatCanBeWorkedOutByHand()
    {
        // Columns of levels 50 and 150 in turn.
        PlanarImage a = Pictures.Make(80, 40, 1, (x, _, _) => (x % 2 == 0 ? 50 : 150) / 255.0), half = a.Map(v => v / 2);
        double ratio = 150 / 51.0;
        double[] expected = [0.2 * Math.Pow(
            ratio, 0.2) * Math.Log(ratio), ratio * Math.Log(ratio), Math.Log(2), 100, 50, 100, 0, (100 / 255.0 - 1) / Math.Sqrt(2)];
        SimilarityIndices indices = ImageMetrics.SimilarityIndices(a, half);

        Assert.That(OfOne(a), Is.EqualTo(expected).Within(1e-4));
        Assert.That(new[] { indices.Luminance, indices.Contrast, indices.Structure }, Is.EqualTo(new[] { 0.5, 0.5, 1 }).Within(1e-6));
        Assert.That(ImageMetrics.Psnr(a, a.Map(v => v + 0.1)), Is.EqualTo(20).Within(1e-4));
        Assert.That(ImageMetrics.Ssim(a, half), Is.EqualTo(0.8 * 0.8).Within(0.005));
        Assert.That(ImageMetrics.LightnessOrderError(a, half), Is.Zero);
        Assert.That(ImageMetrics.LightnessOrderError(a, a.Map(v => 1 - v)), Is.EqualTo(1600));
        Assert.That(ImageMetrics.MeanEntropyDifference([(a, half), (a, Pictures.Flat(3, 3, 0))]), Is.EqualTo(Math.Log(2) / 2).Within(1e-9));
        Assert.That(ImageMetrics.VisualStatistics(a.Map(v => v + 0.1)).IsVisuallyOptimal);
        Assert.That(ImageMetrics.VisualStatistics(half).IsVisuallyOptimal, Is.False);
    }

    [Test]
    public void OneBlackPixelHasFiniteValuesButForSsim()
    {
        PlanarImage black = Pictures.Flat(1, 1, 0);
        Assert.That(OfOne(black).All(double.IsFinite));
        Assert.That(ImageMetrics.SimilarityIndices(black, black), Is.EqualTo(new SimilarityIndices(1, 1, 1)));
        Assert.That(ImageMetrics.Psnr(black, black), Is.EqualTo(300).Within(1e-9));
        Assert.That(ImageMetrics.Ssim(black, black), Is.NaN);
    }

    [Test]
    public void BadInputIsRefused()
    {
        PlanarImage good = Pictures.Flat(20, 20, 0.5);
        Assert.That(() => ImageMetrics.Psnr(good, Pictures.Flat(20, 21, 0.5)), Throws.ArgumentException.With.Message.Contains("20 × 21"));
        Assert.That(() => ImageMetrics.Ssim(good, Pictures.Flat(20, 20, 128)), Throws.ArgumentException.With.Message.Contains("0–255"));
        Assert.That(() => ImageMetrics.Emee(good, blockSize: 0), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => ImageMetrics.MeanEntropyDifference([]), Throws.ArgumentException);
    }

    private static double[] OfOne(PlanarImage image)
    {
        (double mean, double deviation) = ImageMetrics.VisualStatistics(image);
        (double edge, double smooth, double distance) = ImageMetrics.ContrastPairs(image);
        return
        [
            ImageMetrics.Emee(image), ImageMetrics.Emee(image, 8, 1), ImageMetrics.Entropy(image), mean, deviation, edge, smooth, distance,
        ];
    }
}
