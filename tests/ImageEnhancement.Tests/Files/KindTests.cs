using ImageEnhancement.IO;
using NetVips;

namespace ImageEnhancement.Tests.Files;

/// <summary>Each kind of file is read rightly, or refused by its true cause.</summary>
[Category(Categories.AnyWidth)]
public class KindTests
{
    private static readonly (int, object)[] Floats = [(258, (ushort)32), (339, (ushort)3)];

    private static readonly Dictionary<string, (int, object)[]> TiffsByCause = new()
    {
        ["camera raw"] = [(254, 1), (50706, new byte[] { 1, 4, 0, 0 })],
        ["Develop it"] = [(262, (ushort)32803), (277, (ushort)1)],
        ["12-bit"] = [(258, (ushort)12), (262, (ushort)1), (277, (ushort)1)],
        ["8-bit CIELAB"] = [(262, (ushort)8)],
        ["YCbCr"] = [(262, (ushort)6), (530, new ushort[] { 1, 1 })],
        ["CMYK as floats"] = [(262, (ushort)5), (277, (ushort)4), .. Floats],
        ["premultiplied"] = [(262, (ushort)1), (277, (ushort)2), (338, (ushort)1), .. Floats],
        ["not alpha"] = [(277, (ushort)4), (338, (ushort)0)],
        ["3 channels"] = [(262, (ushort)1)],
        ["Zstandard"] = [(259, (ushort)50000)],
        ["signed"] = [(258, (ushort)16), (339, (ushort)2)],
    };

    private static IEnumerable<string> Causes => TiffsByCause.Keys;

    private static PlanarImage Scene => TestFiles.Open(TestFiles.Png([])).ToPlanarImage();

    [Test]
    public void TheFourthByteOfAPlainBmpIsNoAlpha([Values(0, 255)] byte padding)
    {
        int[] header = [58, 0, 54, 40, 1, 1, 0x20_0001, 0, 4, 0, 0, 0, 0];
        Photo photo = TestFiles.Open([.. "BM"u8, .. header.SelectMany(BitConverter.GetBytes), 10, 20, 30, padding]);
        Assert.That(photo.HasAlpha, Is.False);
        Assert.That(photo.ToPlanarImage().Samples.ToArray().Select(v => 255 * v), Is.EqualTo(new[] { 30, 20, 10 }).Within(0.01));
    }

    [Test]
    public void ATiffThatWouldBeMisreadIsRefusedByName([ValueSource(nameof(Causes))] string cause) =>
        ExpectRefusal(new TiffFile().Page(8, 8, 100, TiffsByCause[cause]).ToArray(), cause);

    [Test]
    public void OtherRawFormatsAreNamedToo(
        [Values("IIRO\b\0\0\0", "IIU\0\u0018\0\0\0", "FUJIFILMCCD-RAW 0201", "\0\0\0\u0018ftypcrx \0\0\0\u0001crx isom")] string start) =>
        ExpectRefusal([.. start.Select(letter => (byte)letter)], "camera raw");

    [Test]
    public void PremultipliedIntegersAreDividedByAlpha([Values(1, 3)] int channels, [Values(8, 16)] int bits)
    {
        byte[] file = new TiffFile()
            .Page(4, 4, 100, (258, (ushort)bits), (262, (ushort)(channels / 2 + 1)), (277, (ushort)(channels + 1)), (338, (ushort)1))
            .ToArray();
        Expect.Close(TestFiles.Open(file).ToPlanarImage(), Pictures.Flat(4, 4, 1, channels), 1.01 / 255);
    }

    [Test]
    public void ThumbnailsAndPyramidLevelsAreNotPages([Values] bool big)
    {
        byte[] file = new TiffFile().Page(4, 4, 1, (254, 1)).Page(16, 16, 51).Page(4, 4, 2, (254, 1)).ToArray();
        Expect.Close(TestFiles.Open(file).ToPlanarImage(), Pictures.Flat(16, 16, 0.2), 1e-6);
        Assert.That(
            TestFiles.Open(TestFiles.Scene.TiffsaveBuffer(tile: true, tileWidth: 16, tileHeight: 16, pyramid: true, bigtiff: big)).Width,
            Is.EqualTo(96));
    }

    [TestCase(16, "PQ")]
    [TestCase(18, "HLG")]
    public void HdrIsRefusedByName(byte transfer, string name)
    {
        ExpectRefusal(TestFiles.Png(TestFiles.PngChunk("cICP", 9, transfer, 0, 1)), $"HDR ({name})");
        byte[] avif = TestFiles.Scene.IccTransform("p3", inputProfile: "srgb")
            .HeifsaveBuffer(compression: Enums.ForeignHeifCompression.Av1);

        // The profile's box makes room for the codes.
        int box = avif.AsSpan().IndexOf("colr"u8);
        byte[] codes = [.. "colrnclx"u8, 0, 9, 0, transfer, 0, 9, 0x80];
        codes.CopyTo(avif, box);
        ExpectRefusal(avif, $"HDR ({name})");
    }

    [Test]
    public void CmykBlackStaysBlack()
    {
        Image inks = Image.Black(8, 8, bands: 3).Copy(interpretation: Enums.Interpretation.Srgb).IccTransform("cmyk", inputProfile: "srgb");
        Assert.That(TestFiles.Open(inks.JpegsaveBuffer(keep: Enums.ForeignKeep.None)).ToPlanarImage().Mean(), Is.LessThan(8 / 255.0));
    }

    [Test]
    public void ALinearProfileComesOutAsItsSrgbTwin([Values(SampleDepth.SixteenBit, SampleDepth.FloatingPoint)] SampleDepth depth)
    {
        static double Light(double v) => v <= 0.04045 ? v / 12.92 : Math.Pow((v + 0.055) / 1.055, 2.4);
        byte[] png = Photo.FromPlanarImage(Scene.Map(Light), SampleDepth.SixteenBit).Encode(PhotoFormat.Png);
        byte[] tiff = TestFiles.Open([.. png[..33], .. Gamma(1), .. png[33..]]).WithDepth(depth).Encode(PhotoFormat.Tiff);
        Assert.That(Image.NewFromBuffer(tiff).Contains("icc-profile-data"));
        Expect.Close(TestFiles.Open(tiff).ToPlanarImage(), Scene, 0.1 / 255);
    }

    [Test]
    public void APngsGammaDecidesItsLookInEveryFormat([Values(1, 1.8)] double gamma, [Values] PhotoFormat format)
    {
        static double Encoded(double light) => light <= 0.0031308 ? light * 12.92 : 1.055 * Math.Pow(light, 1 / 2.4) - 0.055;
        Photo photo = TestFiles.Open(TestFiles.Png(Gamma(gamma)));
        foreach (Photo saved in new[] { photo, photo.Enhance(EnhancementPipeline.Create()) })
        {
            Photo seen = TestFiles.Open(TestFiles.Open(saved.Encode(format, new() { Quality = 100 }))
                .Encode(PhotoFormat.Png, new() { StripMetadata = true }));
            Assert.That(Expect.Psnr(seen.ToPlanarImage(), Scene.Map(v => Encoded(Math.Pow(v, gamma)))), Is.GreaterThan(40));
        }
    }

    [Test]
    public void APngsPrimariesBecomeAProfile([Values] bool byCode)
    {
        int[] p3 = [31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000];
        byte[] chunk = byCode ? TestFiles.PngChunk("cICP", 12, 13, 0, 1) : TestFiles.PngChunk("cHRM", [.. p3.SelectMany(BigEndian)]);
        Photo photo = TestFiles.Open(TestFiles.Png(chunk));
        PlanarImage expected = TestFiles.Open(TestFiles.Scene.IccTransform("srgb", inputProfile: "p3").PngsaveBuffer()).ToPlanarImage();
        Expect.Close(TestFiles.Open(photo.Encode(PhotoFormat.Bmp, new() { StripMetadata = true })).ToPlanarImage(), expected, 2.01 / 255);
        Assert.That(photo.Encode(PhotoFormat.Png).AsSpan().IndexOf(chunk), Is.Positive);
    }

    [Test]
    public void AVeryThinPictureIsRefusedFromItsHeader() => ExpectRefusal(Image.Black(1, 1_000_000).PngsaveBuffer(), "too thin");

    [Test]
    public void TransparencyCountsInGreyAndInFloatsToo([Values(SampleDepth.EightBit, SampleDepth.FloatingPoint)] SampleDepth depth)
    {
        Image dark = (TestFiles.Scene[1] / 8).Cast(Enums.BandFormat.Uchar), seen = Image.Xyz(96, 64)[0] < 40;
        Image cutOut = seen.Ifthenelse(dark, 255).Bandjoin(seen).Copy(interpretation: Enums.Interpretation.Bw);
        Photo result = TestFiles.Open(cutOut.PngsaveBuffer()).WithDepth(depth).Enhance(new AutoEnhancer());
        Assert.That(result.ToPlanarImage().Crop(0, 0, 40, 64).Mean(), Is.GreaterThan(0.3));
    }

    private static IEnumerable<byte> BigEndian(int number) => BitConverter.GetBytes(number).Reverse();

    private static byte[] Gamma(double gamma) => TestFiles.PngChunk("gAMA", [.. BigEndian((int)(100_000 / gamma))]);

    private static void ExpectRefusal(byte[] file, string cause) =>
        Assert.That(
            () => TestFiles.Open(file), Throws.TypeOf<PhotoException>().With.Message.Contains(cause).And.Message.Not.Contains("damaged"));
}
