using ImageEnhancement.IO;

namespace ImageEnhancement.Tests.Files;

/// <summary>Files with very many parts open, or meet a stated limit.</summary>
[Category(Categories.AnyWidth)]
public class ParserLimitTests
{
    private static ReadOnlySpan<byte> ScanMarker => [0xFF, 0xDA];

    [Test]
    public void ThousandsOfSegmentsOpenAndMoreAreRefused()
    {
        static byte[] WithSegments(int count) =>
            TestFiles.Jpeg([.. Enumerable.Range(0, count).Select(i => ((byte)0xE5, System.Text.Encoding.ASCII.GetBytes($"n{i:00000}\0")))]);
        Assert.That(TestFiles.Open(WithSegments(9000)).LeftOut, Has.Count.EqualTo(9000));
        Assert.That(() => TestFiles.Open(WithSegments(10_000)), Refusal("10000 segments"));
    }

    [Test]
    public void TooManyScansAreRefused()
    {
        byte[] file = TestFiles.Scene.JpegsaveBuffer(interlace: true);
        byte[] lastScan = file[file.AsSpan().LastIndexOf(ScanMarker)..^2];
        byte[] repeated = [.. file[..^2], .. Enumerable.Repeat(lastScan, 100).SelectMany(scan => scan), 0xFF, 0xD9];
        Assert.That(() => TestFiles.Open(repeated), Refusal("100 scans"));
    }

    [Test]
    public void AWholeFileWhoseScansLeaveCoefficientsOutOpens()
    {
        // One grey block with a scan of its mean alone: a table of ones, a frame, one code for "no change", and that code.
        byte[] means =
        [
            0xFF, 0xD8, 0xFF, 0xDB, 0, 67, 0, .. Enumerable.Repeat<byte>(1, 64),
            0xFF, 0xC2, 0, 11, 8, 0, 8, 0, 8, 1, 1, 0x11, 0,
            0xFF, 0xC4, 0, 20, 0, 1, .. new byte[15], 0,
            0xFF, 0xDA, 0, 8, 1, 1, 0, 0, 0, 0, 0x7F,
        ];
        Assert.That(TestFiles.Open([.. means, 0xFF, 0xD9]).ToPlanarImage().Mean(), Is.EqualTo(128 / 255.0).Within(1e-6));
        Assert.That(() => TestFiles.Open(means), Refusal("cut off"));
    }

    [Test]
    public void OverlappingStripsAreRefused()
    {
        int[] offsets = [.. Enumerable.Range(8, 500)];
        (int, object)[] strips = [(259, (ushort)8), (273, offsets), (278, 1), (279, Array.ConvertAll(offsets, _ => 7000))];
        Assert.That(() => TestFiles.Open(new TiffFile().Page(1, 500, 0, strips).ToArray()), Refusal("overlapping strips"));
    }

    [Test]
    public void ALongListGoesAndTheRestOfTheXmpStays()
    {
        string ancestors = string.Concat(Enumerable.Repeat("\n  <rdf:li>xmp.did:0123456789</rdf:li>", 100_000));
        Photo photo = WithXmp($"<xmp:Ancestors><rdf:Bag>{ancestors}</rdf:Bag></xmp:Ancestors><xmp:Label>kept</xmp:Label>");
        byte[] jpeg = photo.Encode(PhotoFormat.Jpeg);
        Assert.That((jpeg.Holds("kept"), jpeg.Holds("xmp.did")), Is.EqualTo((true, false)));
    }

    [Test]
    public void XmpWithTooManyPropertiesIsLeftOutByName() =>
        Assert.That(WithXmp(string.Concat(Enumerable.Repeat("<xmp:Thumbnails/>", 5001))).LeftOut, Has.One.Contains("limit"));

    private static Photo WithXmp(string elements) =>
        TestFiles.Open(TestFiles.Png(TestFiles.PngChunk("iTXt", [.. "XML:com.adobe.xmp\0\0\0\0\0"u8, .. TestFiles.Xmp("", elements)])));

    private static NUnit.Framework.Constraints.Constraint Refusal(string cause) =>
        Throws.TypeOf<PhotoException>().With.Message.Contains(cause);
}
