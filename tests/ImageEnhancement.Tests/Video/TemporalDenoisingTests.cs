namespace ImageEnhancement.Tests.Video;

public class TemporalDenoisingTests
{
    private const int Width = 320, Height = 240, Frames = 24;
    private const double Sigma = 8 / 255.0;

    private static readonly DenoiseEnhancer Denoise = new();

    [TestCase(0, 3, 5)]
    [TestCase(0, 1, 5)]
    [TestCase(3, 3, -0.2)]
    [TestCase(3, 1, -0.2)]
    [TestCase(1, 3, -0.2)]
    [Category(Categories.Slow)]
    public void ItGainsOnAStillSceneAndLosesNothingOnAPan(int pixelsPerFrame, int channels, double leastGain)
    {
        var video = new VideoEnhancer(Denoise) { TemporalDenoising = true };
        double[] gains = [.. Enumerable.Range(0, Frames).Select(frame =>
        {
            PlanarImage clean = Pictures.Scene(Width, Height, channels, left: 150 + pixelsPerFrame * frame),
                noisy = clean.WithNoise(Sigma, seed: frame);
            return Expect.Psnr(video.Enhance(noisy), clean) - Expect.Psnr(Denoise.Enhance(noisy), clean);
        })];
        Assert.That(gains[(Frames / 2)..].Average(), Is.AtLeast(leastGain));
    }

    [TestCase(YuvFormat.Nv12, 0, 3)]
    [TestCase(YuvFormat.I420, 1, 1)]
    [TestCase(YuvFormat.P010, 4, 2)]
    [Category(Categories.Slow)]
    public void ItGainsOnYuvFramesToo(YuvFormat format, int pixelsPerFrame, double leastGain)
    {
        var layout = new YuvLayout(Width + 1, Height + 1, format);
        var video = new VideoEnhancer(Denoise) { TemporalDenoising = true };
        double[] gains = [.. Enumerable.Range(0, Frames / 2).Select(frame =>
        {
            PlanarImage scene = Pictures.Scene(layout.Width, layout.Height, left: 150 + pixelsPerFrame * frame);
            PlanarImage clean = YuvFrame.Of(scene, layout).ToImage();
            YuvFrame alone = YuvFrame.Of(scene.WithNoise(Sigma, seed: frame), layout);
            YuvFrame averaged = alone.Copy();
            video.Enhance(averaged.Bytes, averaged.Bytes, layout);
            Denoise.Enhance(alone.Bytes, alone.Bytes, layout);
            return Expect.Psnr(averaged.ToImage(), clean) - Expect.Psnr(alone.ToImage(), clean);
        })];
        Assert.That(gains[^1], Is.AtLeast(leastGain));
    }

    [Test]
    [Category(Categories.Slow)]
    public void ThreadsDoNotChangeAYuvStreamAndItsKindMayChange([Values(1, 2, 33, 611)] int width)
    {
        byte[] Last(int threads)
        {
            var video = new VideoEnhancer(new AutoEnhancer()) { TemporalDenoising = true };
            return new[] { YuvFormat.Yuy2, YuvFormat.Nv12, YuvFormat.Nv12, YuvFormat.I420, YuvFormat.Nv12 }.Select((format, seed) =>
            {
                PlanarImage scene = Pictures.Scene(width, width * 2 / 3 + 1, left: seed).Map(v => v / 4).WithNoise(0.01, seed);
                YuvFrame frame = YuvFrame.Of(scene, new(scene.Width, scene.Height, format));
                video.Enhance(frame.Bytes, frame.Bytes, frame.Layout, new() { MaxDegreeOfParallelism = threads });
                return frame.Bytes;
            }).ToList()[^1];
        }

        Assert.That(Last(threads: 4).SequenceEqual(Last(threads: 1)));
    }

    [Test]
    public void AMovingObjectLeavesNoTrail([Values(0.1, 0.5)] double contrast)
    {
        var video = new VideoEnhancer(Denoise) { TemporalDenoising = true };
        PlanarImage result = null;
        for (int frame = 0; frame <= 20; frame++)
        {
            int left = 8 * frame;
            result = video.Enhance(
                Pictures.Make(Width, Height, 3, (x, y, _) => 0.3 + (x >= left && x < left + 40 && y is > 80 and < 160 ? contrast : 0))
                .WithNoise(Sigma, frame));
        }

        Assert.That(result.Crop(152, 90, 7, 60).Mean(), Is.EqualTo(0.3).Within(1.5 / 255));
        Assert.That(result.Crop(192, 90, 7, 60).Mean(), Is.EqualTo(0.3 + contrast).Within(1.5 / 255));
    }

    [Test]
    public void ACutAResetAndANewSizeLeaveNoGhost()
    {
        var video = new VideoEnhancer(Denoise) { TemporalDenoising = true };
        PlanarImage other = Pictures.Scene(640, 427).Crop(300, 0, Width, Height).WithNoise(Sigma);
        Array.ForEach([1, 2, 3], seed => video.Enhance(Pictures.Scene(Width, Height).WithNoise(Sigma, seed)));
        Expect.Same(video.Enhance(other), Denoise.Enhance(other));
        video.Reset();
        Expect.Same(video.Enhance(other.WithNoise(0.01)), Denoise.Enhance(other.WithNoise(0.01)));
        Expect.Same(video.Enhance(other.Crop(0, 0, 33, 7)), Denoise.Enhance(other.Crop(0, 0, 33, 7)));
    }

    [Test]
    public void ThreadsAndRefusedFramesChangeNothing()
    {
        PlanarImage scene = Pictures.Scene(611, 403).Map(v => v / 4), bad = Pictures.Flat(611, 403, double.NaN);
        PlanarImage Last(int threads)
        {
            var video = new VideoEnhancer(new AutoEnhancer()) { TemporalDenoising = true };
            return Enumerable.Range(0, 4).Select(frame =>
            {
                Assert.That(() => video.Enhance(threads > 1 ? bad : default(ReadOnlyImageSpan)), Throws.ArgumentException);
                return video.Enhance(scene.WithNoise(0.01, frame), new EnhanceOptions { MaxDegreeOfParallelism = threads });
            }).ToList()[^1];
        }

        Expect.Same(Last(threads: 4), Last(threads: 1));
    }

    [Test]
    public void EveryShapeGivesValidFrames([Values("auto", "denoise", "msrcr", "pipeline")] string method)
    {
        var video = new VideoEnhancer(Methods.Parse(method)) { TemporalDenoising = true };
        foreach ((string name, Func<PlanarImage> make) in HardPictures.ByName)
        {
            Array.ForEach([1, 2, 3], seed => Expect.InRange(video.Enhance(make().WithNoise(0.003, seed)), name));
        }
    }
}
