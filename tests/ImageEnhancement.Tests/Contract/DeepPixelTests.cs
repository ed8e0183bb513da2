using System.Runtime.InteropServices;

namespace ImageEnhancement.Tests.Contract;

/// <summary>Samples with bits to spare, and interleaved floats.</summary>
public class DeepPixelTests
{
    [Test]
    public void SignificantBitsSetWhite(
        [Values(PixelFormat.Gray16, PixelFormat.Bgr48, PixelFormat.Rgba64)] PixelFormat format, [Range(8, 15)] int bits)
    {
        int white = (1 << bits) - 1;
        var layout = new PixelLayout(45, 20, format) { SignificantBits = bits };
        PlanarImage image = Pictures.Scene(45, 20, format == PixelFormat.Gray16 ? 1 : 3).Map(v => 6 * v).Rounded(white);
        byte[] pixels = new byte[layout.ByteCount];
        image.CopyTo(pixels, layout);
        Assert.That(MemoryMarshal.Cast<byte, ushort>(pixels).ToArray().Max(), Is.EqualTo(white));

        new AindaneEnhancer().Enhance(pixels, pixels, layout);
        Expect.Close(PlanarImage.FromPixels(pixels, layout), new AindaneEnhancer().Enhance(image), 0.55 / white + 1e-5);
    }

    [Test]
    public void ASampleAboveTheDepthIsNamedAndNothingIsWritten([ValueSource(typeof(Methods), nameof(Methods.All))] string method)
    {
        ushort[] samples = new ushort[40 * 30], target = new ushort[40 * 30];
        samples[29 * 40 + 37] = 4096;
        Array.Fill<ushort>(target, 7);
        var layout = new PixelLayout(40, 30, PixelFormat.Gray16) { SignificantBits = 12 };
        Assert.That(
            () => Methods.Parse(method).Enhance(MemoryMarshal.AsBytes(samples.AsSpan()), MemoryMarshal.AsBytes(target.AsSpan()), layout),
            Throws.ArgumentException.With.Message.Contains(
                "x = 37, y = 29, channel 0 is 4096").And.Message.Contains("SignificantBits = 12"));
        Assert.That(target, Is.All.EqualTo(7));
    }

    [TestCase(PixelFormat.Gray16, 17)]
    [TestCase(PixelFormat.Gray16, 0)]
    [TestCase(PixelFormat.Rgb24, 12)]
    [TestCase(PixelFormat.RgbFloat, 16)]
    public void AnImpossibleDepthIsRefused(PixelFormat format, int bits) =>
        Assert.That(() => new PixelLayout(4, 4, format) { SignificantBits = bits }, Throws.InstanceOf<ArgumentOutOfRangeException>());

    [Test]
    public void InterleavedFloatsGiveThePlanarResult(
        [ValueSource(typeof(Methods), nameof(Methods.All))] string method, [Values] bool blueFirst)
    {
        PlanarImage image = Pictures.Scene(53, 37).Map(v => 2.5 * v - 0.2);
        float[] Interleaved(PlanarImage planar) =>
            [.. Enumerable.Range(0, 53 * 37 * 3).Select(i => planar.At(i / 3 % 53, i / 3 / 53, blueFirst ? 2 - i % 3 : i % 3))];
        float[] tensor = Interleaved(image);
        var layout = new PixelLayout(53, 37, blueFirst ? PixelFormat.BgrFloat : PixelFormat.RgbFloat);
        void Enhance() =>
            Methods.Parse(method).Enhance(MemoryMarshal.AsBytes(tensor.AsSpan()), MemoryMarshal.AsBytes(tensor.AsSpan()), layout);

        Enhance();
        Assert.That(tensor.SequenceEqual(Interleaved(Methods.Parse(method).Enhance(image))));
        tensor[^2] = 200;
        Assert.That(Enhance, Throws.ArgumentException.With.Message.Contains("x = 52, y = 36, channel 1").And.Message.Contains("0–255"));
    }
}
