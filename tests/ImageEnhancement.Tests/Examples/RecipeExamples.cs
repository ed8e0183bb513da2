using ImageEnhancement.IO;
using SkiaSharp;

namespace ImageEnhancement.Tests.Examples;

[Category(Categories.AnyWidth)]
public class RecipeExamples
{
    [Test]
    public void ASkiaBitmap(
        [Values(SKColorType.Bgra8888, SKColorType.Rgba8888)] SKColorType colours,
        [Values(SKAlphaType.Premul, SKAlphaType.Unpremul)] SKAlphaType alpha)
    {
        using var bitmap = new SKBitmap(new SKImageInfo(50, 40, colours, alpha), rowBytes: 256);
        bitmap.Erase(new SKColor(60, 40, 20, 128));
        Enhance(bitmap, new PnaeEnhancer());

        PlanarImage expected = new PnaeEnhancer().Enhance(Pictures.Make(1, 1, 3, (_, _, c) => (60 - 20 * c) / 255.0));
        SKColor pixel = bitmap.GetPixel(49, 39);
        Assert.That(
            new float[] { pixel.Red, pixel.Green, pixel.Blue }, Is.EqualTo(expected.Samples.ToArray().Select(v => 255 * v)).Within(2));
        Assert.That(pixel.Alpha, Is.EqualTo(128));
    }

    [Test]
    public async Task AnUpload()
    {
        using var server = new UploadRecipe();
        await server.StartAsync();
        byte[] sample = await File.ReadAllBytesAsync(Paths.Sample);
        Assert.That(await server.FloodAsync(sample, uploads: 20), Is.Zero);

        using HttpResponseMessage whole = await server.PostAsync(sample), cutOff = await server.PostAsync(sample[..50_000]);
        Photo clear = await Photo.LoadAsync(await whole.Content.ReadAsStreamAsync());
        Assert.That(clear.ToPlanarImage().Mean(), Is.GreaterThan(1.1 * Pictures.Load(Paths.Sample).Mean()));
        Assert.That(await cutOff.Content.ReadAsStringAsync(), Does.Contain("cut off"));
        await server.StopAsync();
        Assert.That(server.Errors, Is.Zero);
    }

    private static void Enhance(SKBitmap bitmap, IEnhancer enhancer)
    {
        bool premultiplied = bitmap.AlphaType == SKAlphaType.Premul;
        PixelFormat format = bitmap.ColorType switch
        {
            SKColorType.Bgra8888 => premultiplied ? PixelFormat.Bgra32Premultiplied : PixelFormat.Bgra32,
            SKColorType.Rgba8888 => premultiplied ? PixelFormat.Rgba32Premultiplied : PixelFormat.Rgba32,
            SKColorType.Gray8 => PixelFormat.Gray8,
            _ => throw new NotSupportedException($"Convert {bitmap.ColorType} to Bgra8888 first."),
        };

        Span<byte> pixels = bitmap.GetPixelSpan();
        enhancer.Enhance(pixels, pixels, new PixelLayout(bitmap.Width, bitmap.Height, format, bitmap.RowBytes));
        bitmap.NotifyPixelsChanged();
    }
}
