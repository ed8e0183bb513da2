using System.IO.Compression;
using ImageEnhancement.IO;
using NetVips;
using SkiaSharp;

namespace ImageEnhancement.Tests.Files;

[Category(Categories.AnyWidth)]
public class ReadingTests
{
    private static IEnumerable<string> PngSuite => Paths.SharedFiles("files/pngsuite", "*.png");

    [TestCase("baseline420.jpg", 3, 8, 30)]
    [TestCase("baseline444.jpg", 3, 8, 30)]
    [TestCase("progressive.jpg", 3, 8, 30)]
    [TestCase("no_eoi.jpg", 3, 8, 30)]
    [TestCase("gray.jpg", 1, 8, 30)]
    [TestCase("cmyk_noprofile.jpg", 3, 8, 18)]
    [TestCase("gray16.tif", 1, 16, 30)]
    [TestCase("rgb16.png", 3, 16, 45)]
    [TestCase("rgb16_tiled_be.tif", 3, 16, 45)]
    [TestCase("rgb16_zip.tif", 3, 16, 45)]
    [TestCase("rgb8_jpeg.tif", 3, 8, 30)]
    [TestCase("rgb8_lzw.tif", 3, 8, 45)]
    [TestCase("rgbf32.tif", 3, 32, 45)]
    [TestCase("lossy.webp", 3, 8, 30)]
    [TestCase("palette.gif", 3, 8, 30)]
    [TestCase("rgb8.avif", 3, 8, 28)]
    [Category(Categories.Shared)]
    public void EveryVariantShowsTheSamePicture(string name, int channels, int bits, double psnr)
    {
        PlanarImage expected = Pictures.Load(Paths.Shared("files/variants/rgb24.bmp"));
        Photo photo = Photo.Load(Paths.Shared($"files/variants/{name}"));
        Assert.That((photo.Width, photo.Height, photo.Channels, (int)photo.Depth), Is.EqualTo((192, 128, channels, bits)));
        Assert.That(Expect.Psnr(photo.ToPlanarImage(), channels == 1 ? expected.Grey() : expected), Is.GreaterThan(psnr));
    }

    [Test]
    [Category(Categories.Shared)]
    public void PngSuiteAgreesWithSkiaAndSurvivesARoundTrip([ValueSource(nameof(PngSuite))] string file)
    {
        Photo photo = Photo.Load(Paths.Shared(file));
        using SKCodec codec = SKCodec.Create(Paths.Shared(file));
        using SKBitmap bitmap =
            SKBitmap.Decode(codec, new SKImageInfo(codec.Info.Width, codec.Info.Height, SKColorType.Rgba8888, SKAlphaType.Unpremul));
        byte[] rgba = bitmap.Bytes;
        Expect.Close(
            photo.ToPlanarImage(),
            Pictures.Make(photo.Width, photo.Height, photo.Channels, (x, y, c) => rgba[4 * (y * photo.Width + x) + c] / 255.0),
            1.0 / 255);

        Photo enhanced = photo.Enhance(new AindaneEnhancer()), reread = TestFiles.Open(enhanced.Encode(PhotoFormat.Png));
        Assert.That((reread.HasAlpha, reread.Depth), Is.EqualTo((codec.Info.AlphaType != SKAlphaType.Opaque, photo.Depth)));
        Expect.Same(reread.ToPlanarImage(), enhanced.ToPlanarImage());
    }

    [Test]
    [Category(Categories.Shared)]
    public void SixteenBitsAreReadWhole() =>
        Assert.That(Pictures.Load(Paths.Shared("files/variants/dark16.png")).Samples.ToArray().Distinct().Count(), Is.EqualTo(1312));

    [Test]
    [Category(Categories.Shared)]
    public void OrientationIsAppliedOnce([Range(2, 8)] int orientation)
    {
        Photo photo = Photo.Load(Paths.Shared($"files/orientation/Landscape_{orientation}.jpg"));
        PlanarImage upright = Pictures.Load(Paths.Shared("files/orientation/Landscape_1.jpg")).Crop(0, 0, 400, 300);
        Assert.That(
            Expect.Psnr(TestFiles.Open(photo.Encode(PhotoFormat.Jpeg)).ToPlanarImage().Crop(0, 0, 400, 300), upright), Is.GreaterThan(30));
    }

    [TestCase("truncated_baseline420.jpg", "cut off")]
    [TestCase("truncated_progressive.jpg", "cut off")]
    [TestCase("truncated_png.png", "cut off")]
    [Category(Categories.Shared)]
    public void ErrorsNameTheFileAndTheCause(string name, string cause)
    {
        string path = Paths.Shared($"files/variants/{name}");
        Assert.That(() => Photo.Load(path), Throws.TypeOf<PhotoException>().With.Message.Matches($"{name}: .*{cause}"));
    }

    [Test]
    public void ACutOffFileOfAnyFormatIsRefused([Values(
        ".jpg", ".jpg[interlace]", ".png", ".png[interlace]", ".tif", ".tif[tile]", ".webp", ".gif", ".avif", ".bmp")] string suffix)
    {
        byte[] file = suffix == ".bmp"
            ? TestFiles.Open(TestFiles.Scene.PngsaveBuffer()).Encode(PhotoFormat.Bmp)
            : TestFiles.Scene.WriteToBuffer(suffix);
        Assert.That(TestFiles.Open(file).Width, Is.EqualTo(96));
        foreach (int length in new[] { 20, 40, file.Length / 10, file.Length / 2, file.Length * 9 / 10 })
        {
            Assert.That(
                () => TestFiles.Open(file[..length]), Throws.TypeOf<PhotoException>().With.Message.Contains("cut off"), $"at {length}");
        }
    }

    [Test]
    public void AJpegMayLackItsEndMarkerButNoData([Values] bool progressive)
    {
        byte[] file = TestFiles.Scene.JpegsaveBuffer(interlace: progressive);
        int lastScan = file.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0xFF, 0xDA]);
        Expect.Same(TestFiles.Open(file[..^2]).ToPlanarImage(), TestFiles.Open(file).ToPlanarImage());
        Expect.Same(TestFiles.Open([.. file, .. "trailer"u8]).ToPlanarImage(), TestFiles.Open(file).ToPlanarImage());
        Assert.That(() => TestFiles.Open(file[..lastScan]), Throws.TypeOf<PhotoException>());
        Assert.That(() => TestFiles.Open([.. file[..^100], 0xFF, 0xD9]), Throws.TypeOf<PhotoException>());
    }

    [Test]
    public void StrayBytesBetweenAJpegsSegmentsAreForgiven()
    {
        byte[] file = TestFiles.Scene.JpegsaveBuffer();
        int scan = file.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0xFF, 0xDA]);
        Expect.Same(TestFiles.Open([.. file[..scan], 1, 2, 3, .. file[scan..]]).ToPlanarImage(), TestFiles.Open(file).ToPlanarImage());
    }

    [TestCase("", "empty")]
    [TestCase("BMW owners' club, minutes of the meeting", "not a picture")]
    [TestCase("<svg xmlns='http://www.w3.org/2000/svg' width='5' height='5'/>", "not a picture")]
    public void OtherFilesAreRefused(string content, string cause)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["photo.jpg"], content);
        Assert.That(() => Photo.Load(folder["photo.jpg"]), Throws.TypeOf<PhotoException>().With.Message.Matches($"photo.jpg: .*{cause}"));
    }

    [Test]
    public void ContentDecidesAndIsNeverCached()
    {
        using var folder = new TempFolder();
        string path = folder["夜 [1].jpg[shrink=2]"];
        File.WriteAllBytes(path, TestFiles.Scene.PngsaveBuffer());
        Assert.That(Photo.Load(path).Width, Is.EqualTo(96));
        File.WriteAllBytes(path, TestFiles.Scene.Rot90().TiffsaveBuffer());
        Assert.That(Photo.Load(path).Width, Is.EqualTo(64));
    }

    [Test]
    public void StreamsNeedNotSeek()
    {
        using var buffer = new MemoryStream();
        Photo photo = TestFiles.Open(TestFiles.Scene.PngsaveBuffer());
        using (var packing = new GZipStream(buffer, CompressionMode.Compress, leaveOpen: true))
        {
            photo.Save(packing, PhotoFormat.Tiff);
        }

        buffer.Position = 0;
        using var unpacking = new GZipStream(buffer, CompressionMode.Decompress);
        Expect.Same(Photo.Load(unpacking).ToPlanarImage(), photo.ToPlanarImage());
    }

    [Test]
    public void AHugeHeaderIsRefusedBeforeAnyLargeAllocation(
        [Values(PhotoFormat.Png, PhotoFormat.Jpeg, PhotoFormat.Bmp)] PhotoFormat format)
    {
        byte[] file = Photo.FromPlanarImage(Pictures.Scene(8, 8)).Encode(format);
        byte[] size = format switch
        {
            PhotoFormat.Png => TestFiles.PngChunk("IHDR", 0, 0, 0x50, 0, 0, 0, 0x50, 0, 8, 2, 0, 0, 0),
            PhotoFormat.Jpeg => [0x50, 0, 0x50, 0],
            _ => [0, 0x50, 0, 0, 0, 0x50, 0, 0],
        };
        size.CopyTo(file, format switch
        {
            PhotoFormat.Png =>
            8,
            PhotoFormat.Jpeg => file.AsSpan().IndexOf((ReadOnlySpan<byte>)[0xFF, 0xC0]) + 5,
            _ => 18
        });

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(() => TestFiles.Open(file), Throws.TypeOf<PhotoException>().With.Message.Matches("20480 × 20480.*268 megapixels"));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10_000_000));
    }

    [Test]
    public void TheLimitIsAdjustable([Values(".png", ".tif", ".webp", ".gif", ".avif")] string suffix)
    {
        byte[] file = TestFiles.Scene.WriteToBuffer(suffix);
        Assert.That(TestFiles.Open(file, new() { MaxPixels = 96 * 64 }).Height, Is.EqualTo(64));
        Assert.That(
            () => TestFiles.Open(file, new() { MaxPixels = 96 * 64 - 1 }), Throws.TypeOf<PhotoException>().With.Message.Contains("limit"));
    }

    [Test]
    public void PagesAreNeverDroppedSilently([Values(".tif", ".gif", ".webp", ".avif")] string suffix)
    {
        byte[] file = TestFiles.TwoPages(suffix);
        Assert.That(() => TestFiles.Open(file), Throws.TypeOf<PhotoException>().With.Message.Contains("2 pages"));
        Assert.That(() => TestFiles.Open(file, new() { Page = 2 }), Throws.TypeOf<PhotoException>().With.Message.Contains("only 2"));
        Assert.That(TestFiles.Open(file, new() { Page = 0 }).ToPlanarImage().Mean(), Is.EqualTo(TestFiles.Scene.Avg() / 255).Within(0.02));
        Assert.That(
            TestFiles.Open(file, new() { Page = 1 }).ToPlanarImage().Mean(), Is.EqualTo(1 - TestFiles.Scene.Avg() / 255).Within(0.02));
    }

    [Test]
    public void NorAreTheFramesOfAnAnimatedPng()
    {
        byte[] still = TestFiles.Scene.PngsaveBuffer(),
            file = [.. still[..33], .. TestFiles.PngChunk("acTL", 0, 0, 0, 3, 0, 0, 0, 0), .. still[33..]];
        Assert.That(() => TestFiles.Open(file), Throws.TypeOf<PhotoException>().With.Message.Contains("animation"));
        Assert.That(TestFiles.Open(file, new() { Page = 0 }).Width, Is.EqualTo(96));
    }

    [Test]
    public void FloatsAreKeptUntilEnhancedAndThenFollowTheContract()
    {
        static Photo Of(float value) =>
            TestFiles.Open((Image.Black(4, 4, bands: 3) + value).Cast(Enums.BandFormat.Float)
                .Copy(interpretation: Enums.Interpretation.Scrgb)
                .TiffsaveBuffer());
        Expect.Same(TestFiles.Open(Of(7.5f).Encode(PhotoFormat.Tiff)).ToPlanarImage(), Pictures.Flat(4, 4, 7.5));
        Expect.Same(Of(1.5f).Enhance(new HistogramEqualizer()).ToPlanarImage(), Pictures.Flat(4, 4, 1));
        Assert.That(() => Of(7.5f).Enhance(new HistogramEqualizer()), Throws.ArgumentException.With.Message.Contains("HDR"));
        Assert.That(() => Of(7.5f).Encode(PhotoFormat.Png), Throws.ArgumentException);
    }
}
