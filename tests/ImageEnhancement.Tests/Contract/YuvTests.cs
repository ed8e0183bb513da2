namespace ImageEnhancement.Tests.Contract;

public class YuvTests
{
    [Test]
    public void AnyLegalFrameThatIsLeftAloneComesBackWithItsPadding([Values] YuvFormat format, [Values] YuvRange range)
    {
        foreach ((int width, int height) in new[] { (1, 1), (2, 3), (31, 2), (32, 4), (33, 5), (66, 3), (97, 7) })
        {
            var layout =
                new YuvLayout(width, height, format, new YuvLayout(width, height, format).StrideInBytes + width % 3 * 4) { Range = range };
            YuvFrame source = new(layout), result = new(layout);
            var random = new Random(width);
            source.Fill((_, _, component) => random.Next(source.Legal(component).Lowest, source.Legal(component).Highest + 1));
            EnhancementPipeline.Create().Msr().Blend(0).Enhance(source.Bytes, result.Bytes, layout);
            Assert.That(result.Bytes, Is.EqualTo(source.Bytes), $"{width} × {height}");
        }
    }

    [Test]
    public void DenoisingKeepsALegalColourThatRgbCannotHold()
    {
        const int Side = 128;
        var layout = new YuvLayout(Side, Side, YuvFormat.Nv12);
        var random = new Random(1);
        byte[] frame = [.. Enumerable.Range(0, Side * Side * 3 / 2).Select(i =>
            (byte)(random.Next(-4, 5) + (i < Side * Side ? 220 : i % 2 == 0 ? 128 : 200)))];
        new DenoiseEnhancer().Enhance(frame, frame, layout);
        Assert.That(frame[..(Side * Side)].Average(code => Math.Abs(code - 220)), Is.LessThan(1));
        Assert.That(frame[(Side * Side)..].Chunk(2).Average(pair => Math.Abs(pair[1] - 200)), Is.LessThan(1));
    }

    [Test]
    [Category(Categories.Slow)]
    public void EveryMethodGivesItsRgbResult([ValueSource(typeof(Methods), nameof(Methods.All))] string method, [Values] YuvFormat format)
    {
        int variety = method.Length + (int)format;
        var layout = new YuvLayout(
            67 + variety % 2, 40 + variety / 2 % 2, format)
        { Matrix = (YuvMatrix)(variety % 3), Range = (YuvRange)(variety / 3 % 2) };
        YuvFrame frame = YuvFrame.Of(Pictures.Scene(layout.Width, layout.Height, left: 250).Map(v => 0.15 + v / 3), layout);
        var seen = new Witness();
        seen.Enhance(frame.Bytes, new byte[layout.ByteCount], layout);
        Expect.Close(seen.Picture, frame.ToImage(), 1e-6);

        IEnhancer enhancer = Methods.Parse(method);
        YuvFrame expected = YuvFrame.Of(enhancer.Enhance(seen.Picture), layout);
        enhancer.Enhance(frame.Bytes, frame.Bytes, layout);

        if (method == "auto" && format is not (YuvFormat.Yuy2 or YuvFormat.Uyvy))
        {
            Assert.That(frame.LumaPsnr(expected), Is.GreaterThan(45));
            return;
        }

        // The denoiser works on the frame's own luma and colour, which are not quite those of RGB.
        Assert.That(frame.LargestDifference(expected), Is.AtMost(method == "denoise" ? 3 : 1));
    }

    [Test]
    public void AutoKeepsEdgesOfTwoTonesSharp([Values(YuvFormat.Nv12, YuvFormat.I420)] YuvFormat format, [Values(200, 731)] int width)
    {
        // Thin, slanting lines, white and black in turn, on a dim ground with a slope.
        var layout = new YuvLayout(width, 121, format);
        PlanarImage picture = Pictures.Make(width, layout.Height, 3, (x, y, c) => (y is > 40 and < 60 ? (x + y / 3) % 20 : 1) switch
        {
            0 => 0.9,
            10 => 0,
            _ => 0.2 + 0.1 * x / width + 0.02 * c,
        });
        YuvFrame frame = YuvFrame.Of(picture, layout);
        YuvFrame exact = frame.Copy();
        EnhancementPipeline.Create().Auto().Tone().Enhance(exact.Bytes, exact.Bytes, layout);
        new AutoEnhancer().Enhance(frame.Bytes, frame.Bytes, layout);
        Assert.That(frame.ToImage().Mean(), Is.GreaterThan(1.3 * picture.Mean()));
        Assert.That(frame.LargestDifference(exact), Is.AtMost(2));
    }

    [Test]
    [Category(Categories.Photos)]
    public void AutosShortcutIsCloseOnRealPhotos()
    {
        double[] psnrs =
        [
            .. Directory.GetFiles(Paths.Shared("photos/hard"), "*.jpg").Order().Where((_, index) => index % 3 == 0).Select(path =>
            {
                PlanarImage photo = Pictures.Load(path);
                var layout = new YuvLayout(Math.Min(photo.Width, 400), Math.Min(photo.Height, 300), YuvFormat.Nv12);
                YuvFrame frame = YuvFrame.Of(photo.Crop(0, 0, layout.Width, layout.Height), layout);
                YuvFrame exact = frame.Copy();
                EnhancementPipeline.Create().Auto().Tone().Enhance(exact.Bytes, exact.Bytes, layout);
                new AutoEnhancer().Enhance(frame.Bytes, frame.Bytes, layout);
                return Math.Min(frame.LumaPsnr(exact), 70);
            }),
        ];
        Assert.That(psnrs.Average(), Is.GreaterThan(45));
        Assert.That(psnrs, Is.All.GreaterThan(35));
    }

    [Test]
    public void NoiseDoesNotBrightenADarkStrongColour([Values(YuvFormat.Nv12, YuvFormat.Yuy2)] YuvFormat format, [Values] bool isInRgb)
    {
        var layout = new YuvLayout(320, 240, format);
        PlanarImage scene = Pictures.Scene(layout.Width, layout.Height, left: 200);
        YuvFrame clean = YuvFrame.Of(Pictures.Make(320, 240, 3, (x, y, c) => (scene.At(x, y, 1) + 0.3) * (c == 0 ? 0.2 : 0.015)), layout);
        YuvFrame noisy = clean.Copy();
        var random = new Random(1);
        noisy.Fill((x, y, component) => clean[x, y, component] + random.Next(-3, 4) + random.Next(-2, 3));
        double Brightness(YuvFrame frame)
        {
            YuvFrame result = isInRgb ? YuvFrame.Of(new AutoEnhancer().Enhance(frame.ToImage()), layout) : frame.Copy();
            (isInRgb ? EnhancementPipeline.Create() : (IEnhancer)new AutoEnhancer()).Enhance(result.Bytes, result.Bytes, layout);
            return result.Positions().Where(at => at.Component == 0).Average(at => result[at.X, at.Y, 0]);
        }

        Assert.That(Brightness(noisy), Is.EqualTo(Brightness(clean)).Within(6));
    }

    [Test]
    [Category(Categories.Slow)]
    public void ADarkNoisyFrameGetsAboutItsRgbResult(
        [Values(YuvFormat.Nv12, YuvFormat.Nv21, YuvFormat.I420, YuvFormat.P010)] YuvFormat format, [Values(320, 301)] int width)
    {
        var layout = new YuvLayout(width, width - 100, format) { Matrix = (YuvMatrix)(width % 3) };
        YuvFrame frame = YuvFrame.Of(Pictures.Scene(layout.Width, layout.Height, left: 200).Map(v => v / 4).WithNoise(0.01), layout);
        PlanarImage expected = YuvFrame.Of(new AutoEnhancer().Enhance(frame.ToImage()), layout).ToImage();
        new AutoEnhancer().Enhance(frame.Bytes, frame.Bytes, layout);
        Assert.That(Expect.Psnr(frame.ToImage(), expected), Is.GreaterThan(43));
    }

    [Test]
    public void ResultsAreLegalWhateverComesIn([Values] YuvFormat format)
    {
        var frame = new YuvFrame(new(45, 21, format));
        new Random(1).NextBytes(frame.Bytes);
        new MsrcrEnhancer().Enhance(frame.Bytes, frame.Bytes, frame.Layout);
        Assert.That(frame.Positions().All(at => frame[at.X, at.Y, at.Component] is var code
            && code >= frame.Legal(at.Component).Lowest && code <= frame.Legal(at.Component).Highest));
    }

    [Test]
    [Category(Categories.Slow)]
    public void ThreadsAndWorkingInPlaceDoNotChangeABit(
        [Values(YuvFormat.Nv12, YuvFormat.Uyvy)] YuvFormat format, [Values("auto", "pipeline")] string method)
    {
        var layout = new YuvLayout(641, 431, format);
        YuvFrame frame = YuvFrame.Of(Pictures.Scene(641, 431).Map(v => v / 3), layout), expected = frame.Copy();
        Methods.Parse(method).Enhance(frame.Bytes, expected.Bytes, layout, new() { MaxDegreeOfParallelism = 1 });
        Methods.Parse(method).Enhance(frame.Bytes, frame.Bytes, layout, new() { MaxDegreeOfParallelism = 5 });
        Assert.That(frame.Bytes.SequenceEqual(expected.Bytes));
    }

    [Test]
    public void SeparatePlanesHaveTheirOwnStrides()
    {
        var layout = new YuvLayout(35, 9, YuvFormat.I420);
        byte[] frame = YuvFrame.Of(Pictures.Scene(35, 9), layout).Bytes, y = new byte[64 * 9], u = new byte[20 * 5], v = new byte[32 * 5];
        var planes = new ReadOnlyYuvPlanes(frame.AsSpan(0, 315), 35, frame.AsSpan(315, 90), 18, frame.AsSpan(405), 18);
        new PnaeEnhancer().Enhance(planes, new YuvPlanes(y, 64, u, 20, v, 32), layout);
        new PnaeEnhancer().Enhance(frame, frame, layout);
        Assert.That(y.Chunk(64)
            .SelectMany(row => row[..35])
            .Concat(u.Chunk(20).Concat(v.Chunk(32)).SelectMany(row => row[..18])), Is.EqualTo(frame));
    }

    [Test]
    public void BadLayoutsAndPlanesAreRefused()
    {
        var layout = new YuvLayout(10, 10, YuvFormat.Nv12);
        byte[] buffer = new byte[400];
        var enhancer = new PnaeEnhancer();
        Assert.That((layout.ByteCount, layout.Matrix, layout.Range), Is.EqualTo((150L, YuvMatrix.Bt709, YuvRange.Limited)));
        Assert.That(
            () => new YuvLayout(10, 10, YuvFormat.P010, 10), Throws.InstanceOf<ArgumentException>().With.Message.Contains("20 bytes"));
        Assert.That(() => layout with { Matrix = (YuvMatrix)9 }, Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => enhancer.Enhance(buffer, new byte[149], layout), Throws.ArgumentException.With.Message.Contains("150"));
        Assert.That(() => enhancer.Enhance(buffer, buffer.AsSpan(120), layout), Throws.ArgumentException.With.Message.Contains("overlap"));
        Assert.That(() => enhancer.Enhance(buffer, buffer, default(YuvLayout)), Throws.ArgumentException);
        Assert.That(
            () => enhancer.Enhance(new ReadOnlyYuvPlanes(buffer, 10), new YuvPlanes(buffer, 10), layout),
            Throws.ArgumentException.With.Message.Contains("2 plane"));
    }

    [Test]
    [Category(Categories.AnyWidth)]
    [Category(Categories.Slow)]
    public void ColoursAgreeWithFfmpeg([Values] YuvFormat format, [Values] YuvMatrix matrix, [Values] YuvRange range)
    {
        // Wide bands of colour, so that it does not matter how each side enlarges the colour planes.
        var layout = new YuvLayout(130, 16, format) { Matrix = matrix, Range = range };
        PlanarImage bands = Pictures.Make(130, 16, 3, (x, _, c) => x / 26 * (c + 2) % 5 / 4.0).Rounded();
        using var folder = new TempFolder();
        byte[] rgb = new byte[130 * 16 * 3];
        bands.CopyTo(rgb, new PixelLayout(130, 16, PixelFormat.Rgb24));
        File.WriteAllBytes(folder["in"], rgb);
        string name = new[] { "nv12", "nv21", "yuv420p", "yuyv422", "uyvy422", "p010le" }[(int)format];
        Processes.Ffmpeg(folder.Root, "-f rawvideo -pix_fmt rgb24 -s 130x16 -i in -vf " +
            $"scale=flags=accurate_rnd+area:out_color_matrix={matrix}:out_range={range},format={name} -f rawvideo out".ToLowerInvariant());

        YuvFrame theirs = new(layout) { Bytes = File.ReadAllBytes(folder["out"]) }, ours = YuvFrame.Of(Pictures.Flat(130, 16, 0.5), layout);
        new Witness { Replacement = bands }.Enhance(ours.Bytes, ours.Bytes, layout);
        Assert.That(ours.LargestDifference(theirs), Is.AtMost(format == YuvFormat.P010 ? 4 : 1));
    }

    /// <summary>Keeps the picture that it is given, and may put another in its place.</summary>
    private sealed class Witness : IEnhancer
    {
        public PlanarImage Picture { get; private set; }

        public PlanarImage Replacement { get; init; }

        public void Enhance(ReadOnlyImageSpan source, ImageSpan destination, EnhanceOptions options = default)
        {
            Picture = EnhancementPipeline.Create().Enhance(source);
            EnhancementPipeline.Create().Enhance(Replacement ?? Picture, destination);
        }
    }
}
