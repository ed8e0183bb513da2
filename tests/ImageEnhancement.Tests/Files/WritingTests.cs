using System.Text;
using ImageEnhancement.IO;
using NetVips;

namespace ImageEnhancement.Tests.Files;

[Category(Categories.AnyWidth)]
public class WritingTests
{
    private static readonly SaveOptions Best = new() { Quality = 100 };

    [Test]
    public void DepthSurvivesWhereTheFormatHoldsIt([Values] PhotoFormat format, [Values] SampleDepth depth, [Values(1, 3)] int channels)
    {
        PlanarImage image = Pictures.Scene(50, 33, channels).WithNoise(0.002);
        Photo reread = TestFiles.Open(Photo.FromPlanarImage(image, depth).Encode(format, Best));
        int bits = Math.Min((int)depth, (int)format.MaxDepth());
        Assert.That((int)reread.Depth, Is.EqualTo(bits));
        Expect.Close(
            reread.ToPlanarImage(),
            Pictures.Make(50, 33, reread.Channels, (x, y, c) => image.At(x, y, c % channels)),
            format == PhotoFormat.Jpeg ? 5 / 255.0 : bits == 32 ? 0 : 0.51 / (Math.Pow(2, bits) - 1));
    }

    [Test]
    public void AlphaSurvivesEnhancing(
        [Values(PhotoFormat.Png, PhotoFormat.Tiff, PhotoFormat.WebP, PhotoFormat.Bmp)] PhotoFormat format,
        [Values] bool grey,
        [Values] bool deep)
    {
        Image original = TestFiles.Transparent(grey, deep);
        Photo photo = TestFiles.Open(original.PngsaveBuffer()), enhanced = photo.Enhance(new PnaeEnhancer());
        Photo reread = TestFiles.Open(enhanced.Encode(format));
        Image result = Image.NewFromBuffer(reread.WithDepth(photo.Depth).Encode(PhotoFormat.Png));

        Assert.That((result[result.Bands - 1] - original[original.Bands - 1]).Abs()
            .Max(), Is.LessThanOrEqualTo(reread.Depth == photo.Depth ? 0 : 128));
        Expect.Close(enhanced.ToPlanarImage(), new PnaeEnhancer().Enhance(photo.ToPlanarImage()), 0.51 / 255);
    }

    [Test]
    public void AlphaSurvivesAsFloats()
    {
        Photo photo = TestFiles.Open(TestFiles.Transparent(deep: true).PngsaveBuffer());
        Photo reread = TestFiles.Open(photo.WithDepth(SampleDepth.FloatingPoint).Encode(PhotoFormat.Tiff));
        Assert.That(Image.NewFromBuffer(reread.Encode(PhotoFormat.Png))
            .WriteToMemory<ushort>(), Is.EqualTo(TestFiles.Transparent(deep: true).WriteToMemory<ushort>()));
    }

    [Test]
    public void JpegLaysTransparencyOverWhite([Values] bool grey, [Values] bool deep)
    {
        Photo photo = TestFiles.Open(TestFiles.Transparent(grey, deep).PngsaveBuffer());
        PlanarImage colour = photo.ToPlanarImage();
        Expect.Close(
            TestFiles.Open(photo.Encode(PhotoFormat.Jpeg, Best)).ToPlanarImage(),
            Pictures.Make(96, 64, photo.Channels, (x, y, c) => double.Lerp(1, colour.At(x, y, c), x / 95.0)),
            6 / 255.0);
    }

    [Test]
    [Category(Categories.Shared)]
    public void MetadataSurvivesUprightAndWithoutItsThumbnail(
        [Values(PhotoFormat.Jpeg, PhotoFormat.Png, PhotoFormat.WebP, PhotoFormat.Tiff)] PhotoFormat format)
    {
        string path = Paths.Shared("files/variants/p3_exif_orient6.jpg");
        byte[] file = Photo.Load(path).Enhance(new PnaeEnhancer()).Encode(format);

        // libvips reads no EXIF from TIFF, so that goes on to JPEG.
        Image before = Image.NewFromFile(path),
            after = Image.NewFromBuffer(format == PhotoFormat.Tiff ? TestFiles.Open(file).Encode(PhotoFormat.Jpeg) : file);
        foreach (string field in new[]
        {
            "icc-profile-data",
            "exif-ifd0-Model",
            "exif-ifd2-ISOSpeedRatings",
            "exif-ifd2-DateTimeOriginal",
            "exif-ifd3-GPSLongitude",
        })
        {
            Assert.That(after.Get(field), Is.EqualTo(before.Get(field)), field);
        }

        Assert.That((after.Width, after.Height, after.Get("orientation")), Is.EqualTo((192, 128, (object)1)));
        Assert.That(after.Contains("jpeg-thumbnail-data"), Is.False);
        Assert.That(file.AsSpan().IndexOf(((byte[])before.Get("jpeg-thumbnail-data")).AsSpan(^200)), Is.Negative);
        Assert.That(Encoding.UTF8.GetString((byte[])after.Get("xmp-data")), Does.Contain("hello").And.Contain("<tiff:Orientation>1<"));
    }

    [Test]
    public void TheProfileSurvivesAndStrippingConvertsToSrgb([Values] PhotoFormat format)
    {
        Image wide = TestFiles.Scene.IccTransform("p3", inputProfile: "srgb")
            .Mutate(image => image.Set(GValue.GStrType, "exif-ifd0-Model", "Box camera"));
        Photo photo = TestFiles.Open(wide.PngsaveBuffer());
        Image kept = Image.NewFromBuffer(TestFiles.Open(photo.Encode(format)).Encode(PhotoFormat.Png));
        Assert.That(kept.Get("icc-profile-data"), Is.EqualTo(wide.Get("icc-profile-data")));
        Assert.That(kept.Contains("exif-ifd0-Model"), Is.EqualTo(format != PhotoFormat.Bmp));

        Photo stripped = TestFiles.Open(photo.Encode(format, new() { Quality = 100, StripMetadata = true }));
        PlanarImage srgb = TestFiles.Open(TestFiles.Scene.PngsaveBuffer()).ToPlanarImage();
        Assert.That(Image.NewFromBuffer(stripped.Encode(PhotoFormat.Png)).GetFields(), Has.None.Match("exif|xmp|icc"));
        Assert.That(Expect.Psnr(stripped.ToPlanarImage(), srgb), Is.GreaterThan(Expect.Psnr(photo.ToPlanarImage(), srgb) + 6));
    }

    [Test]
    public void AFailedSaveLeavesTheOldFileAndNothingElse()
    {
        using var folder = new TempFolder();
        Photo photo = Photo.FromPlanarImage(Pictures.Flat(16384, 1, 0.5));
        File.WriteAllText(folder["a.webp"], "old");
        File.WriteAllText(folder["b.PNG"], "old");

        Assert.That(() => photo.Save(folder["a.webp"]), Throws.TypeOf<PhotoException>().With.Message.Contains("16383"));
        Assert.That(() => photo.Save(folder["b.PNG"], new() { Overwrite = false }), Throws.InstanceOf<IOException>());
        Assert.That(
            () => photo.Save(folder["b.PNG"], new() { CancellationToken = new(canceled: true) }),
            Throws.InstanceOf<OperationCanceledException>());
        Assert.That(() => photo.Save(folder["c.gif"]), Throws.TypeOf<PhotoException>().With.Message.Contains(".png"));
        Assert.That(folder.Files().Select(name => File.ReadAllText(folder[name])), Is.EqualTo(new[] { "old", "old" }));

        photo.Save(folder["b.PNG"]);
        Assert.That(Photo.Load(folder["b.PNG"]).Width, Is.EqualTo(16384));
    }
}
