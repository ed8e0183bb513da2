// The manual's ImageSharp recipe. CI builds it outside the checkout, so that the solution does not depend on that package.
using System.Runtime.InteropServices;
using ImageEnhancement;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

bool small = Matches(200, 100, contiguous: true), large = Matches(3000, 2000, contiguous: false);
Console.WriteLine($"In one piece: {small}. In several: {large}.");
return small && large ? 0 : 1;

static bool Matches(int width, int height, bool contiguous)
{
    byte[] original = [.. Enumerable.Range(0, 4 * width * height).Select(i => (byte)(i % 4 == 3 ? 200 : i / 4 % width % 40 + i % 4 * 5))];
    byte[] expected = new byte[original.Length], actual = new byte[original.Length];
    new AindaneEnhancer().Enhance(original, expected, new PixelLayout(width, height, PixelFormat.Rgba32));

    using Image<Rgba32> image = Image.LoadPixelData<Rgba32>(original, width, height);
    Enhance(image, new AindaneEnhancer());
    image.CopyPixelDataTo(actual);
    return image.DangerousTryGetSinglePixelMemory(out _) == contiguous && actual.SequenceEqual(expected) && !actual.SequenceEqual(original);
}

static void Enhance(Image<Rgba32> image, IEnhancer enhancer)
{
    var layout = new PixelLayout(image.Width, image.Height, PixelFormat.Rgba32);
    if (image.DangerousTryGetSinglePixelMemory(out Memory<Rgba32> whole))
    {
        Span<byte> pixels = MemoryMarshal.AsBytes(whole.Span);
        enhancer.Enhance(pixels, pixels, layout);
        return;
    }

    byte[] copy = new byte[layout.ByteCount];
    image.CopyPixelDataTo(copy);
    enhancer.Enhance(copy, copy, layout);
    image.ProcessPixelRows(rows =>
    {
        for (int y = 0; y < rows.Height; y++)
        {
            copy.AsSpan(y * layout.StrideInBytes, layout.StrideInBytes).CopyTo(MemoryMarshal.AsBytes(rows.GetRowSpan(y)));
        }
    });
}
