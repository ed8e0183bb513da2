using ImageEnhancement.IO;
using NetVips;
using SkiaSharp;

namespace ImageEnhancement.Tests.Files;

[Category(Categories.AnyWidth)]
public class JpegWholenessTests
{
    private static readonly Dictionary<string, Func<byte[]>> Kinds = new()
    {
        ["baseline"] = () => Odd.JpegsaveBuffer(q: 70),
        ["4:4:4, optimised"] = () => Odd.JpegsaveBuffer(q: 98, optimizeCoding: true),
        ["progressive"] = () => Odd.JpegsaveBuffer(interlace: true),
        ["progressive with restarts"] = () => Odd.JpegsaveBuffer(q: 97, interlace: true, restartInterval: 5),
        ["restarts"] = () => Odd.JpegsaveBuffer(restartInterval: 2),
        ["grey"] = () => Odd[1].JpegsaveBuffer(),
        ["grey progressive"] = () => Odd[1].JpegsaveBuffer(interlace: true),
        ["CMYK"] = () => Odd.Colourspace(Enums.Interpretation.Cmyk).JpegsaveBuffer(keep: Enums.ForeignKeep.None),
        ["4:2:2"] = () =>
        {
            using SKBitmap bitmap = SKBitmap.Decode(Odd.PngsaveBuffer());
            return bitmap.PeekPixels().Encode(new SKJpegEncoderOptions(85, SKJpegEncoderDownsample.Downsample422, default)).ToArray();
        },
    };

    private static IEnumerable<string> KindNames => Kinds.Keys;

    private static Image Odd => TestFiles.Scene.Crop(0, 0, 83, 57);

    [Test]
    public void EveryCutIsRefusedWithOrWithoutAnEndMarker([ValueSource(nameof(KindNames))] string kind)
    {
        byte[] file = Kinds[kind]();
        Expect.Same(TestFiles.Open(file[..^2]).ToPlanarImage(), TestFiles.Open(file).ToPlanarImage());
        static NUnit.Framework.Constraints.Constraint IsRefused() => Throws.TypeOf<PhotoException>().With.Message.Contains("cut off");
        bool IsBetweenScans(int length) =>
            file.AsSpan(0, length).LastIndexOf((ReadOnlySpan<byte>)[0xFF, 0xDA]) is > 0 and var scan
            && Enumerable.Range(scan + 2, length - scan - 1).Any(at => file[at] == 0xFF && file[at + 1] is 0xC4 or 0xDA);
        for (int length = file.Length - 3; length > 3; length -= file.Length - length < 60 ? 1 : 23)
        {
            foreach (byte[] cut in new[] { file[..length], [.. file[..length], 0xFF, 0xD9] })
            {
                // An end marker between two scans is how an encoder ends early, which the next test has.
                if (!IsBetweenScans(length) || cut.Length == length)
                {
                    Assert.That(() => TestFiles.Open(cut), IsRefused(), $"at {length} of {file.Length}");
                }
            }
        }
    }

    [Test]
    public void AProgressivePictureWithoutItsLastScanOpensWithAWarning()
    {
        Photo photo = TestFiles.Open(TestFiles.UnrefinedJpeg);
        Assert.That(photo.Warnings, Has.One.Contains("last progressive scans"));
        Assert.That(Expect.Psnr(photo.ToPlanarImage(), TestFiles.Open(TestFiles.PlainJpeg).ToPlanarImage()), Is.GreaterThan(30));
        Assert.That(TestFiles.Open(Kinds["progressive"]()).Warnings, Is.Empty);
    }

    [Test]
    public void TheVerdictDependsOnNoOtherFileOrThread()
    {
        byte[] whole = TestFiles.PlainJpeg;
        int scan = whole.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0xFF, 0xDA]);
        byte[] stray = [.. whole[..scan], 1, 2, .. whole[scan..^2], 7, 7, 7, 0xFF, 0xD9];
        (byte[] File, bool Opens)[] cases =
            [(stray, true), (stray[..^2], true), ([.. whole[..(whole.Length / 2)], 0xFF, 0xD9], false), (whole[..^30], false)];
        Parallel.For(0, 600, new() { MaxDegreeOfParallelism = 4 }, i =>
            Assert.That(() => TestFiles.Open(cases[i % 4].File), cases[i % 4].Opens ? Throws.Nothing : Throws.TypeOf<PhotoException>()));
    }

    [Test]
    public void AWebcamsFrameWithoutTablesOpens()
    {
        List<byte> file = [.. TestFiles.PlainJpeg];
        for (int at; (at = file.ToArray().AsSpan().IndexOf((ReadOnlySpan<byte>)[0xFF, 0xC4])) >= 0;)
        {
            file.RemoveRange(at, 2 + (file[at + 2] << 8) + file[at + 3]);
        }

        Expect.Same(TestFiles.Open([.. file]).ToPlanarImage(), TestFiles.Open(TestFiles.PlainJpeg).ToPlanarImage());
    }

    [Test]
    public void AMissingRestartIntervalIsRefused()
    {
        byte[] file = Kinds["restarts"]();
        int Restart(byte number) => file.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0xFF, number]);
        Assert.That(() => TestFiles.Open([.. file[..Restart(0xD3)], .. file[Restart(0xD4)..]]), Throws.TypeOf<PhotoException>());
    }

    [Test]
    public void ACutStripOfATiffIsRefused([Values] bool tiled)
    {
        byte[] file =
            TestFiles.Scene.TiffsaveBuffer(compression: Enums.ForeignTiffCompression.Jpeg, tile: tiled, tileWidth: 32, tileHeight: 32);
        Assert.That(TestFiles.Open(file).Width, Is.EqualTo(96));
        file[file.AsSpan().IndexOf((ReadOnlySpan<byte>)[0xFF, 0xD9]) - 40] = 0xFF;
        file[file.AsSpan().IndexOf((ReadOnlySpan<byte>)[0xFF, 0xD9]) - 39] = 0xD9;
        Assert.That(() => TestFiles.Open(file), Throws.TypeOf<PhotoException>().With.Message.Contains("cut off"));
    }
}
