using ImageEnhancement.IO;
using NetVips;

namespace ImageEnhancement.Tests.Files;

/// <summary>Metadata is kept where the format holds it, and named where it does not.</summary>
[Category(Categories.AnyWidth)]
public class MetadataTests
{
    private const byte App0 = 0xE0, App1 = 0xE1, App13 = 0xED, Comment = 0xFE;

    private static readonly byte[] XmpName = [.. "http://ns.adobe.com/xap/1.0/\0"u8];

    [Test]
    public void ExifAndXmpAfterAPngsPixelsCount([Values] bool asRawProfile)
    {
        byte[] exif = TiffFile.Exif((274, (ushort)6), (315, "The artist"));
        byte[] chunk = asRawProfile
            ? TestFiles.PngChunk(
                "tEXt", [.. $"Raw profile type exif\0\nexif\n{exif.Length}\n{Convert.ToHexString(exif)}\n".Select(letter => (byte)letter)])
            : TestFiles.PngChunk("eXIf", exif);
        byte[] xmp = TestFiles.PngChunk("iTXt", [.. "XML:com.adobe.xmp\0\0\0\0\0"u8, .. TestFiles.Xmp("xmp:Rating='4'")]);
        byte[] saved = TestFiles.Open(TestFiles.Png([], after: [.. chunk, .. xmp])).Encode(PhotoFormat.Png);
        Assert.That((TestFiles.Open(saved).Width, saved.Holds("The artist"), saved.Holds("Rating='4'")), Is.EqualTo((64, true, true)));
    }

    [Test]
    public void ResolutionSurvivesEveryPairOfFormats([Values] PhotoFormat from, [Values] PhotoFormat to, [Values] bool strip)
    {
        Photo scan = TestFiles.Open(TestFiles.Jpeg((App0, [.. "JFIF\0"u8, 1, 1, 1, 1, 44, 0, 150, 0, 0])));
        Photo saved = TestFiles.Open(TestFiles.Open(scan.Encode(from)).Encode(to, new() { StripMetadata = strip }));
        Image result = Image.NewFromBuffer(saved.Encode(PhotoFormat.Tiff));
        Assert.That(new[] { result.Xres * 25.4, result.Yres * 25.4 }, Is.EqualTo(new[] { 300, 150 }).Within(0.01));
    }

    [Test]
    public void RareExifTagsAndLargeXmpAreKept(
        [Values(PhotoFormat.Jpeg, PhotoFormat.Png, PhotoFormat.WebP, PhotoFormat.Tiff)] PhotoFormat format)
    {
        string label = new('x', 64_000);
        byte[] exif = TiffFile.Exif((316, "Host computer"), (18246, (ushort)4), (65000, "Private tag"));
        Photo photo = TestFiles.Open(
            TestFiles.Jpeg((App1, [.. "Exif\0\0"u8, .. exif]), (App1, [.. XmpName, .. TestFiles.Xmp($"xmp:Label='{label}'")])));
        byte[] saved = photo.Encode(format);
        Assert.That(
            new[] { "Host computer", "Private tag", label, "FG\u0003\0\u0001\0\0\0\u0004" }.Where(text => !saved.Holds(text)), Is.Empty);
        Assert.That(photo.LeftOutOf(format), Is.Empty);
        Assert.That(photo.LeftOutOf(PhotoFormat.Bmp), Is.EqualTo(new[] { "the EXIF", "the XMP" }));
    }

    [Test]
    public void WhatIsTooLargeForJpegGoesAloneAndIsNamed()
    {
        string large = new('x', 70_000);
        byte[] xmp =
            TestFiles.PngChunk("iTXt", [.. "XML:com.adobe.xmp\0\0\0\0\0"u8, .. TestFiles.Xmp($"xmp:Rating='4' xmp:Label='{large}'")]);
        Photo photo =
            TestFiles.Open(TestFiles.Png([.. xmp, .. TestFiles.PngChunk("eXIf", TiffFile.Exif((270, large), (315, "The artist")))]));
        byte[] saved = photo.Encode(PhotoFormat.Jpeg);
        Assert.That(saved.Holds("Rating=\"4\"") && saved.Holds("The artist"));
        Assert.That(string.Join(';', photo.LeftOutOf(PhotoFormat.Jpeg)), Does.Contain("Label").And.Contain("tag 270"));
    }

    [Test]
    public void XmpStopsPointingAtWhatWasLeftOut()
    {
        byte[] xmp = TestFiles.Xmp(
            """
            xmp:Rating="4" xmlns:c="http://ns.google.com/photos/1.0/camera/" c:MotionPhoto="1"
            xmlns:g="http://ns.adobe.com/hdr-gain-map/1.0/"
            g:Version="1.0" xmlns:n="http://ns.adobe.com/xmp/note/" n:HasExtendedXMP="AB"
            """,
            """<d:Directory xmlns:d="http://ns.google.com/photos/1.0/container/">video/mp4</d:Directory>""");
        byte[] file = TestFiles.Jpeg((App1, [.. XmpName, .. xmp]), (App1, [.. "http://ns.adobe.com/xmp/extension/\0AB"u8]));
        Photo photo = TestFiles.Open([.. file, .. "ftypmp42"u8]);
        Assert.That(
            new[] { "Rating", "MotionPhoto", "Version", "HasExtendedXMP", "mp4" }.Where(photo.Encode(PhotoFormat.Jpeg).Holds),
            Is.EqualTo(new[] { "Rating" }));
        Assert.That(string.Join(';', photo.LeftOut), Does.Contain("video").And.Contain("extended XMP"));
    }

    [Test]
    public void EachPageHasItsOwnDescription()
    {
        byte[] file = new TiffFile().Page(4, 4, 1, (270, "first")).Page(4, 4, 2, (270, "second")).ToArray();
        byte[] saved = TestFiles.Open(file, new() { Page = 1 }).Encode(PhotoFormat.Png);
        Assert.That((saved.Holds("first"), saved.Holds("second")), Is.EqualTo((false, true)));
    }

    [Test]
    public void AGeoreferenceStaysInTiffAndIsNamedElsewhere()
    {
        Photo photo = TestFiles.Open(new TiffFile()
            .Page(4, 4, 9, (33922, new double[] { 0, 0, 0, 5e5, 4e6, 0 }), (34737, "UTM zone 31N|"))
            .ToArray());
        byte[] saved = photo.Enhance(new PnaeEnhancer()).Encode(PhotoFormat.Tiff);
        Assert.That(saved.Holds("UTM zone 31N") && saved.AsSpan().IndexOf(BitConverter.GetBytes(4e6)) > 0);
        Assert.That(photo.LeftOutOf(PhotoFormat.Png), Is.EqualTo(new[] { "the georeference" }));
        Assert.That(photo.Encode(PhotoFormat.Tiff, new() { StripMetadata = true }).Holds("UTM"), Is.False);
    }

    [Test]
    public void PngTextStaysInPngAndIsNamedElsewhere()
    {
        Photo photo = TestFiles.Open(TestFiles.Png(TestFiles.PngChunk("tEXt", [.. "Copyright\0CC0"u8])));
        Assert.That(photo.Encode(PhotoFormat.Png).Holds("Copyright\0CC0"));
        Assert.That(photo.LeftOutOf(PhotoFormat.Jpeg), Is.EqualTo(new[] { "the PNG text 'Copyright'" }));
    }

    [Test]
    public void IptcAndCommentsGoWhereTheyCan()
    {
        byte[] iptc = [.. "Photoshop 3.0\08BIM"u8, 4, 4, 0, 0, 0, 0, 0, 12, 0x1C, 2, 120, 0, 7, .. "Caption"u8];
        Photo photo = TestFiles.Open(TestFiles.Jpeg((App13, iptc), (Comment, [.. "A remark"u8])));
        Assert.That(TestFiles.Open(photo.Encode(PhotoFormat.Tiff)).Encode(PhotoFormat.Jpeg).Holds("Caption"));
        Assert.That(TestFiles.Open(photo.Encode(PhotoFormat.Png)).Encode(PhotoFormat.Jpeg).Holds("A remark"));
        Assert.That(photo.LeftOutOf(PhotoFormat.WebP), Is.EqualTo(new[] { "the IPTC", "the comment" }));
    }
}
