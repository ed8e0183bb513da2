using ImageEnhancement.IO;
using ImageEnhancement.Metrics;

namespace ImageEnhancement.Tests.Examples;

/// <summary>The manual's examples, word for word, each between its setting-up and a check.</summary>
[Category(Categories.AnyWidth)]
public class LibraryExamples
{
    private readonly int width = 160, height = 120;
    private readonly PlanarImage image = Pictures.Scene(160, 120).Map(v => v / 3).Rounded();

    private PixelLayout Bgra => new(width, height, PixelFormat.Bgra32);

    [Test]
    [NonParallelizable]
    public void Files()
    {
        using var folder = new TempFolder();
        string previous = Environment.CurrentDirectory;
        Environment.CurrentDirectory = folder.Root;
        try
        {
            Photo.FromPlanarImage(image).Save("dark.jpg");
            Photo.Load("dark.jpg").Enhance(new AutoEnhancer()).Save("clear.jpg");
            ExpectBrighter(Pictures.Load("clear.jpg"));

            Photo photo = Photo.Load("dark.jpg").WithDepth(SampleDepth.SixteenBit);
            photo.Enhance(new AutoEnhancer()).Save("clear.png", new SaveOptions { StripMetadata = true });
            Assert.That(Photo.Load("clear.png").Depth, Is.EqualTo(SampleDepth.SixteenBit));
        }
        finally
        {
            Environment.CurrentDirectory = previous;
        }
    }

    [Test]
    public void AutoOnPixels()
    {
        byte[] pixels = Packed();
        new AutoEnhancer().Enhance(pixels, pixels, new PixelLayout(width, height, PixelFormat.Bgra32));
        ExpectBrighter(PlanarImage.FromPixels(pixels, Bgra));
    }

    [Test]
    public void Spans()
    {
        float[] samples = image.Samples.ToArray();
        float[] output = new float[image.Samples.Length];
        CancellationToken token = default;
        var source = new ReadOnlyImageSpan(samples, width, height, channels: 3);
        var target = new ImageSpan(output, width, height, channels: 3);
        new AindaneEnhancer().Enhance(source, target, new EnhanceOptions { MaxDegreeOfParallelism = 1, CancellationToken = token });
        Assert.That(output.Average(), Is.GreaterThan(1.2 * samples.Average()));
    }

    [Test]
    public void ThroughAPlanarImage()
    {
        byte[] pixels = Packed();
        PixelLayout layout = Bgra;
        PlanarImage image = PlanarImage.FromPixels(pixels, layout);
        PlanarImage result = new MsrifEnhancer().Enhance(image);
        result.CopyTo(pixels, layout, alphaSource: pixels);
        ExpectBrighter(PlanarImage.FromPixels(pixels, layout));
    }

    [Test]
    public void PackedPixels()
    {
        byte[] pixels = Packed();
        int strideInBytes = 4 * width;
        var layout = new PixelLayout(width, height, PixelFormat.Bgra32, strideInBytes);
        new PnaeEnhancer().Enhance(pixels, pixels, layout);
        ExpectBrighter(PlanarImage.FromPixels(pixels, layout));
    }

    [Test]
    public void Settings()
    {
        IEnhancer typed = new AindaneEnhancer { Scales = [5, 20, 120], ReferenceSize = 1000 };
        IEnhancer named = Enhancers.Create("aindane", [new("scales", "5,20,120"), new("reference-size", "1000")]);
        Expect.Same(named.Enhance(image), typed.Enhance(image));
    }

    [Test]
    public void Pipeline()
    {
        var myEnhancer = new Inverter();
        IEnhancer pipeline = EnhancementPipeline.Create().Denoise().Aindane().Then(myEnhancer).Blend(0.8f);
        ExpectBrighter(pipeline.Enhance(image));

        IEnhancer clear = EnhancementPipeline.Create().Denoise().WhiteBalance().Aindane().Blend(0.8);
        ExpectBrighter(clear.Enhance(image));
    }

    [Test]
    public void Filters()
    {
        PlanarImage result = image.Copy();
        Convolution.Gaussian(image, result, sigma: 40);
        Convolution.Separable(image, result, horizontal: [1, 0, -1], vertical: [1, 2, 1]);
        Convolution.Convolve(image, result, [0, -1, 0, -1, 5, -1, 0, -1, 0], kernelWidth: 3, kernelHeight: 3);
        Assert.That(result.Deviation(), Is.GreaterThan(image.Deviation()));
    }

    [Test]
    public void Decisions()
    {
        AindaneAnalysis decided = new AindaneEnhancer().Analyze(image);
        Console.WriteLine($"z = {decided.Z}, P = {decided.P}");
        Assert.That(decided.Z, Is.Zero);
    }

    [Test]
    public void Metrics()
    {
        PlanarImage result = image;
        double orderError = ImageMetrics.LightnessOrderError(image, result);
        bool looksGood = ImageMetrics.VisualStatistics(result).IsVisuallyOptimal;
        Assert.That((orderError, looksGood), Is.EqualTo((0.0, false)));
    }

    [Test]
    public void CameraLoop()
    {
        using MemoryStream camera = new([.. Packed(), .. Packed()]), display = new();
        var video = new VideoEnhancer(new AutoEnhancer()) { FramesPerSecond = 30, ResponseTime = TimeSpan.FromSeconds(0.5) };
        var layout = new PixelLayout(width, height, PixelFormat.Bgra32);
        byte[] frame = new byte[layout.ByteCount];
        while (camera.ReadAtLeast(frame, frame.Length, throwOnEndOfStream: false) == frame.Length)
        {
            video.Enhance(frame, frame, layout);
            display.Write(frame);
        }

        ExpectBrighter(PlanarImage.FromPixels(display.ToArray().AsSpan(frame.Length), layout));
    }

    private byte[] Packed()
    {
        byte[] pixels = new byte[Bgra.ByteCount];
        image.CopyTo(pixels, Bgra);
        return pixels;
    }

    private void ExpectBrighter(PlanarImage result) => Assert.That(result.Mean(), Is.GreaterThan(1.2 * image.Mean()));
}
