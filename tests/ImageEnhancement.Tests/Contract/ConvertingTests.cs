using System.Drawing;
using System.Runtime.InteropServices;

namespace ImageEnhancement.Tests.Contract;

/// <summary>One layout in, and another out.</summary>
public class ConvertingTests
{
    private const int Width = 70;
    private const int Height = 37;

    private static readonly PlanarImage Image = Pictures.Scene(Width, Height, left: 280).Map(v => 0.03 + v / 4).WithNoise(0.006);

    private static IEnumerable<string> Edits => ["auto", "equalize", "msrcr", "denoise | pnae | blend amount=0.5", "pipeline"];

    [Test]
    public void AnyPackedFormatGoesIntoAnyOther([Values] PixelFormat from)
    {
        var source = new PixelLayout(Width, Height, from, strideInBytes: -1000);
        byte[] pixels = Packed(source);
        foreach ((int index, PixelFormat to) in Enum.GetValues<PixelFormat>().Index())
        {
            IEnhancer edit = EditOf(Edits.ElementAt((index + (int)from) % 5));
            var target = new PixelLayout(Width, Height, to);
            byte[] result = new byte[target.ByteCount];
            edit.Enhance(pixels, source, result, target);
            ExpectColours(PlanarImage.FromPixels(result, target), edit.Enhance(PlanarImage.FromPixels(pixels, source)), 0.51, $"{to}");
        }
    }

    [Test]
    public void PackedPixelsGoIntoPlanesAndBack(
        [ValueSource(nameof(Edits))] string text, [Values(PixelFormat.Bgr24, PixelFormat.Gray8)] PixelFormat format,
        [Values(1, 3)] int planes)
    {
        var layout = new PixelLayout(Width, Height, format);
        byte[] pixels = Packed(layout);
        var result = new PlanarImage(Width, Height, planes);
        EditOf(text).Enhance(pixels, layout, result);
        ExpectColours(result, EditOf(text).Enhance(PlanarImage.FromPixels(pixels, layout)), 0.001);

        EditOf(text).Enhance(result, pixels, layout);
        ExpectColours(PlanarImage.FromPixels(pixels, layout), EditOf(text).Enhance(result), 0.51);
    }

    /// <summary>Fixed point would turn the least difference in rounding into a whole step, which shows only among many pixels.</summary>
    [Test]
    public void BytesAreDenoisedExactlyAsTheirFloatsAre(
        [Values(PixelFormat.Rgb24, PixelFormat.Bgr24, PixelFormat.Bgra32)] PixelFormat format)
    {
        var layout = new PixelLayout(320, 200, format);
        byte[] pixels = new byte[layout.ByteCount];
        Pictures.Scene(layout.Width, layout.Height).Map(v => 0.1 + v / 2).WithNoise(0.02).CopyTo(pixels, layout);
        var result = new PlanarImage(layout.Width, layout.Height, 3);
        new DenoiseEnhancer().Enhance(pixels, layout, result);
        ExpectColours(result, new DenoiseEnhancer().Enhance(PlanarImage.FromPixels(pixels, layout)), 0);
    }

    [Test]
    public void YuvGoesIntoPackedPixelsAndPlanes([ValueSource(nameof(Edits))] string text, [Values] YuvFormat format)
    {
        YuvFrame frame = YuvFrame.Of(Image, new(Width, Height, format)), inPlace = frame.Copy();
        var layout = new PixelLayout(Width, Height, PixelFormat.Bgra32);
        (byte[] pixels, var planes) = (new byte[layout.ByteCount], new PlanarImage(Width, Height, 3));
        EditOf(text).Enhance(frame.Bytes, frame.Layout, pixels, layout);
        EditOf(text).Enhance(frame.Bytes, frame.Layout, planes);
        ExpectColours(PlanarImage.FromPixels(pixels, layout), planes, 0.51);
        Assert.That(pixels.Where((_, i) => i % 4 == 3), Is.All.EqualTo(255));

        EditOf(text).Enhance(inPlace.Bytes, inPlace.Bytes, inPlace.Layout);
        Assert.That(YuvFrame.Of(planes, frame.Layout).LumaPsnr(inPlace), Is.GreaterThan(40));
    }

    [Test]
    public void PackedPixelsGoIntoYuv([Values] YuvFormat format, [Values(PixelFormat.Bgra32, PixelFormat.Gray8)] PixelFormat from)
    {
        var layout = new PixelLayout(Width, Height, from);
        (byte[] pixels, var frame) = (Packed(layout), new YuvFrame(new(Width, Height, format)));
        new PnaeEnhancer().Enhance(pixels, layout, frame.Bytes, frame.Layout);
        PlanarImage expected = new PnaeEnhancer().Enhance(PlanarImage.FromPixels(pixels, layout));
        expected = Pictures.Make(Width, Height, 3, (x, y, c) => expected.At(x, y, c % expected.Channels));
        Assert.That(frame.LargestDifference(YuvFrame.Of(expected, frame.Layout)), Is.AtMost(1));
    }

    [Test]
    public void ARegionGoesIntoATightBuffer([Values(400, -400)] int stride)
    {
        var whole = new PixelLayout(Width, Height, PixelFormat.Bgr24, stride);
        var tight = new PixelLayout(33, 20, PixelFormat.Rgb24);
        (byte[] frame, byte[] result) = (Packed(whole), new byte[tight.ByteCount]);
        PixelLayout part = whole.Crop(new(37, 5, 33, 20), out int offset);
        new PnaeEnhancer().Enhance(frame.AsSpan(offset), part, result, tight);
        ExpectColours(PlanarImage.FromPixels(result, tight), new PnaeEnhancer().Enhance(Image.Rounded().Crop(37, 5, 33, 20)), 0.51);
        foreach (Rectangle outside in new Rectangle[] { new(38, 5, 33, 20), new(-1, 0, 5, 5), new(0, 0, 0, 5), new(1, 1, int.MaxValue, 1) })
        {
            Assert.That(() => whole.Crop(outside, out _), Throws.TypeOf<ArgumentOutOfRangeException>());
        }
    }

    [TestCase(PixelFormat.Bgra32, PixelFormat.Rgba32, new byte[] { 200, 100, 0, 102 }, new byte[] { 0, 100, 200, 102 })]
    [TestCase(PixelFormat.Rgba32, PixelFormat.Rgba32Premultiplied, new byte[] { 200, 100, 0, 102 }, new byte[] { 80, 40, 0, 102 })]
    [TestCase(PixelFormat.Rgba32Premultiplied, PixelFormat.Rgb24, new byte[] { 80, 40, 0, 102 }, new byte[] { 200, 100, 0 })]
    [TestCase(PixelFormat.Rgbx32, PixelFormat.Rgba32, new byte[] { 1, 2, 3, 0 }, new byte[] { 1, 2, 3, 255 })]
    [TestCase(PixelFormat.Rgba32, PixelFormat.Rgbx32, new byte[] { 1, 2, 3, 9 }, new byte[] { 1, 2, 3, 255 })]
    [TestCase(PixelFormat.Rgba32, PixelFormat.Bgra64, new byte[] { 1, 2, 3, 9 }, new byte[] { 3, 3, 2, 2, 1, 1, 9, 9 })]
    [TestCase(PixelFormat.Rgba64, PixelFormat.Rgba32, new byte[] { 1, 1, 2, 2, 3, 3, 200, 9 }, new byte[] { 1, 2, 3, 10 })]
    public void AlphaGoesAlong(PixelFormat from, PixelFormat to, byte[] pixel, byte[] expected)
    {
        byte[] pixels = [.. Enumerable.Repeat(pixel, Width * 2).SelectMany(bytes => bytes)], result = new byte[Width * 2 * expected.Length];
        EnhancementPipeline.Create().Enhance(pixels, new PixelLayout(Width, 2, from), result, new PixelLayout(Width, 2, to));
        Assert.That(result.Chunk(expected.Length), Is.All.EqualTo(expected));
    }

    [Test]
    public void OnlyRowsThatCoincideMayShareMemory()
    {
        var layout = new PixelLayout(Width, Height, PixelFormat.Rgba32);
        (byte[] pixels, IEnhancer copy) = (Packed(layout), EnhancementPipeline.Create());
        var swapped = new PixelLayout(Width, Height, PixelFormat.Bgra32);
        copy.Enhance(pixels, layout, pixels, swapped);
        Assert.That(pixels, Is.EqualTo(Packed(swapped)));

        foreach (PixelLayout other in new PixelLayout[]
        {
            new(Width, Height, PixelFormat.Rgb24), new(Width, Height, PixelFormat.Rgba32, -4 * Width),
            new(Width, Height, PixelFormat.GrayFloat),
        })
        {
            Assert.That(() => copy.Enhance(pixels, layout, pixels, other), Throws.ArgumentException.With.Message.Contains("overlap"));
        }

        Assert.That(
            () => copy.Enhance(pixels, layout, new ImageSpan(MemoryMarshal.Cast<byte, float>(pixels.AsSpan()), Width, Height, 1)),
            Throws.ArgumentException.With.Message.Contains("overlap"));
        Assert.That(
            () => copy.Enhance(pixels, layout, new PlanarImage(Width, Height + 1, 3)),
            Throws.ArgumentException.With.Message.Contains("70 × 38"));
        Assert.That(pixels, Is.EqualTo(Packed(swapped)));
    }

    private static IEnhancer EditOf(string text) => text == "pipeline" ? Methods.Parse(text) : Enhancers.Parse(text);

    private static byte[] Packed(PixelLayout layout)
    {
        byte[] pixels = new byte[layout.ByteCount];
        (layout.Shape.Channels == 1 ? Image.Grey() : Image.Rounded()).CopyTo(pixels, layout);
        return pixels;
    }

    /// <summary>A grey picture stands for three equal channels, and a grey result for the luma of a coloured one.</summary>
    private static void ExpectColours(PlanarImage actual, PlanarImage expected, double levels, string what = "") => Expect.Close(
        actual,
        Pictures.Make(actual.Width, actual.Height, actual.Channels, (x, y, c) => actual.Channels < expected.Channels
            ? Scenes.Luma(expected.At(x, y, 0), expected.At(x, y, 1), expected.At(x, y, 2))
            : expected.At(x, y, c % expected.Channels)),
        levels / 255,
        what);
}
