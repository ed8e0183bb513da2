using CsCheck;

namespace ImageEnhancement.Tests.Contract;

/// <summary>What every enhancer promises.</summary>
[TestFixtureSource(typeof(Methods), nameof(Methods.All))]
[Parallelizable(ParallelScope.All)]
public class ContractTests(string method)
{
    private static readonly Gen<PlanarImage> AnyPicture = Gen.Select(
        Gen.Int[1, 70],
        Gen.Int[1, 45],
        Gen.OneOfConst(1, 3),
        Gen.Int,
        Gen.OneOfConst(0, 1e-40, 1e-6, 0.01, 0.3, 1, 3),
        Gen.OneOfConst(-1, 0, 0, 0.5, 1),
        (width, height, channels, seed, gain, offset) =>
            Pictures.Random(width, height, channels, seed).Map(v => Math.Min(v * gain + offset, 2)));

    private readonly IEnhancer enhancer = Methods.Parse(method);

    [Test]
    public void OutputIsInRange() => ForAnyPicture(image => Expect.InRange(enhancer.Enhance(image)));

    [Test]
    public void OvershootIsClamped() =>
        ForAnyPicture(image => Expect.Close(enhancer.Enhance(image), enhancer.Enhance(image.Map(Picture.Clip)), 0));

    [Test]
    public void InPlaceGivesTheSame() => ForAnyPicture(image =>
    {
        PlanarImage expected = enhancer.Enhance(image);
        enhancer.Enhance(image, image);
        Expect.Same(image, expected);
    });

    [Test]
    public void PaddingIsNeitherReadNorWritten() => ForAnyPicture(image =>
    {
        float[] source = Padded(image, image.Width + 3, float.NaN), target = Padded(image, image.Width + 18, -7);
        enhancer.Enhance(
            new ReadOnlyImageSpan(source, image.Width, image.Height, image.Channels, image.Width + 3),
            new ImageSpan(target, image.Width, image.Height, image.Channels, image.Width + 18));
        Assert.That(target.SequenceEqual(Padded(enhancer.Enhance(image), image.Width + 18, -7)));
    });

    [Test]
    public void AnEarlierPictureLeavesNoTrace() => ForAnyPicture(image =>
    {
        PlanarImage first = enhancer.Enhance(image), poison = Pictures.Flat(200, 150, double.NaN);
        Convolution.Gaussian(poison, poison, 1);
        enhancer.Enhance(Pictures.Random(33, 57, 3, seed: 9));
        Expect.Same(enhancer.Enhance(image), first);
    });

    [Test]
    public void AwkwardPicturesGiveValidOutput()
    {
        foreach ((string name, Func<PlanarImage> make) in HardPictures.ByName)
        {
            Expect.InRange(enhancer.Enhance(make()), name);
        }
    }

    [Test]
    public void SeparatePlanesGiveTheSame()
    {
        PlanarImage image = Pictures.Scene(37, 21);
        float[][] planes = [.. image.Samples.ToArray().Chunk(37 * 21)];
        enhancer.Enhance(
            new ReadOnlyImageSpan(planes[0], planes[1], planes[2], 37, 21), new ImageSpan(planes[0], planes[1], planes[2], 37, 21));
        Assert.That(planes.SelectMany(plane => plane), Is.EqualTo(enhancer.Enhance(image).Samples.ToArray()));
    }

    [Test]
    [Category(Categories.Slow)]
    public void ThreadsDoNotChangeABit()
    {
        PlanarImage image = Pictures.Scene(803, 601).WithNoise(0.01).Map(v => v / 4),
            expected = enhancer.Enhance(image, new EnhanceOptions { MaxDegreeOfParallelism = 1 });
        foreach (int threads in new[] { 2, 3, 8 })
        {
            PlanarImage result = image.Copy();
            enhancer.Enhance(result, result, new() { MaxDegreeOfParallelism = threads });
            Expect.Same(result, expected, $"{threads} threads");
        }
    }

    [Test]
    [Category(Categories.Slow)]
    public void OneInstanceServesEightThreads()
    {
        PlanarImage[] images = [.. Enumerable.Range(0, 8).Select(i => Pictures.Scene(300 + 11 * i, 330, left: 40 * i))];
        PlanarImage[] expected = Array.ConvertAll(images, image => enhancer.Enhance(image));
        using var together = new Barrier(images.Length);
        Task<PlanarImage[]>[] callers = Array.ConvertAll(images, image => Task.Factory.StartNew(
            () => Enumerable.Range(0, 3).Select(_ =>
            {
                together.SignalAndWait(TimeSpan.FromSeconds(10));
                return enhancer.Enhance(image);
            }).ToArray(),
            TaskCreationOptions.LongRunning));

        for (int i = 0; i < images.Length; i++)
        {
            Array.ForEach(callers[i].Result, result => Expect.Same(result, expected[i]));
        }
    }

    [TestCase(float.NaN, 0, "division by zero")]
    [TestCase(float.PositiveInfinity, 17, "division by zero")]
    [TestCase(float.NegativeInfinity, 31, "division by zero")]
    [TestCase(2.0000002f, 32, "0–255")]
    [TestCase(-1.0000001f, 33, "centred")]
    [TestCase(128, 34, "0–255")]
    [TestCase(40000, 34, "0–65535")]
    public void ABadSampleIsNamedAndNothingIsWritten(float sample, int x, string cause)
    {
        PlanarImage image = Pictures.Scene(35, 40), target = Pictures.Flat(35, 40, 0.25);
        image.GetRow(x % 3, 39)[x] = sample;
        Assert.That(
            () => enhancer.Enhance(image, target),
            Throws.ArgumentException.With.Message.Contains($"x = {x}, y = 39, channel {x % 3}").And.Message.Contains(cause));
        Expect.Same(target, Pictures.Flat(35, 40, 0.25));
    }

    [Test]
    public void TheFirstBadSampleIsNamedOnAnyThread()
    {
        PlanarImage image = Pictures.Flat(640, 480, 0.5, channels: 1);
        image.Samples[(300 * 640 + 5)..].Fill(BitConverter.Int32BitsToSingle(0x7FC00000));
        Assert.That(
            () => enhancer.Enhance(image, image, new() { MaxDegreeOfParallelism = 4 }),
            Throws.ArgumentException.With.Message.Contains("x = 5, y = 300"));
        Assert.That(image.Samples[..(300 * 640)].ContainsAnyExcept(0.5f), Is.False);
    }

    [Test]
    public void OtherShapesAndPartialOverlapAreRefused()
    {
        float[] buffer = new float[400];
        Assert.That(() =>
            enhancer.Enhance(new PlanarImage(4, 6, 3), new PlanarImage(6, 4, 3)), Throws.ArgumentException.With.Message.Contains("6 × 4"));
        Assert.That(() => enhancer.Enhance(new PlanarImage(4, 6, 3), new PlanarImage(4, 6, 1)), Throws.ArgumentException);
        Assert.That(() => enhancer.Enhance(default, default(ImageSpan)), Throws.ArgumentException);
        Assert.That(
            () => enhancer.Enhance(new(buffer, 8, 8, 3), new ImageSpan(buffer.AsSpan(191), 8, 8, 3)),
            Throws.ArgumentException.With.Message.Contains("overlap"));
        Assert.That(() => enhancer.Enhance(new(buffer, 8, 8, 1), new ImageSpan(buffer, 8, 8, 1, 9)), Throws.ArgumentException);
        Assert.That(
            () => enhancer.Enhance(new PlanarImage(8, 8, 3), new ImageSpan(buffer, buffer, buffer, 8, 8)), Throws.ArgumentException);
    }

    [Test]
    public void TheLeftHalfOfAPictureMayGoToItsRightHalf()
    {
        PlanarImage both = Pictures.Scene(40, 30), expected = enhancer.Enhance(both.Crop(0, 0, 20, 30));
        enhancer.Enhance(new ReadOnlyImageSpan(both.Samples, 20, 30, 3, 40), new ImageSpan(both.Samples[20..], 20, 30, 3, 40));
        Expect.Same(both.Crop(20, 0, 20, 30), expected);
    }

    [Test]
    public void ACancelledCallWritesNothing()
    {
        PlanarImage image = Pictures.Scene(20, 20);
        Assert.That(
            () => enhancer.Enhance(image, image, new() { CancellationToken = new(canceled: true) }),
            Throws.InstanceOf<OperationCanceledException>());
        Expect.Same(image, Pictures.Scene(20, 20));
    }

    // CsCheck's own seed fixes only its first case, so each case gets one.
    private static void ForAnyPicture(Action<PlanarImage> property)
    {
        for (uint stream = 1; stream <= 25; stream++)
        {
            AnyPicture.Sample(property, seed: new PCG(stream, 0x9E3779B97F4A7C15 * stream).ToString(), iter: 1, threads: 1, print: image =>
                $"{image.Width} × {image.Height}");
        }
    }

    private static float[] Padded(PlanarImage image, int stride, float padding) =>
        [.. image.Samples.ToArray().Chunk(image.Width).SelectMany(row => row.Concat(Enumerable.Repeat(padding, stride - image.Width)))];
}
