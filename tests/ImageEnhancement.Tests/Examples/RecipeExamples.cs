using System.Net;
using ImageEnhancement.IO;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.TestHost;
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
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseTestServer();
        await using WebApplication app = builder.Build();
        var enhancer = new AutoEnhancer();
        app.MapPost("/enhance", (IFormFile file, CancellationToken aborted) =>
        {
            try
            {
                using Stream upload = file.OpenReadStream();
                using var jpeg = new MemoryStream();
                Photo.Load(upload, new LoadOptions { MaxPixels = 50_000_000 })
                    .Enhance(enhancer, new EnhanceOptions { MaxDegreeOfParallelism = 1, CancellationToken = aborted })
                    .Save(jpeg, PhotoFormat.Jpeg, new SaveOptions { StripMetadata = true, CancellationToken = aborted });
                return Results.File(jpeg.ToArray(), "image/jpeg");
            }
            catch (Exception exception) when (exception is PhotoException or ArgumentException)
            {
                return Results.Problem(exception.Message, statusCode: StatusCodes.Status400BadRequest);
            }
        }).DisableAntiforgery();

        await app.StartAsync();
        byte[] sample = await File.ReadAllBytesAsync(Paths.Sample);
        using HttpResponseMessage whole = await Post(app, sample), cutOff = await Post(app, sample[..50_000]);
        Assert.That(Photo.Load(await whole.Content.ReadAsStreamAsync())
            .ToPlanarImage()
            .Mean(), Is.GreaterThan(1.1 * Pictures.Load(Paths.Sample).Mean()));
        Assert.That(cutOff.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
        Assert.That(await cutOff.Content.ReadAsStringAsync(), Does.Contain("cut off"));
    }

    private static Task<HttpResponseMessage> Post(WebApplication app, byte[] file) =>
        app.GetTestClient().PostAsync("/enhance", new MultipartFormDataContent { { new ByteArrayContent(file), "file", "upload.jpg" } });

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
