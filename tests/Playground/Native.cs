using ImageEnhancement;
using ImageEnhancement.IO;

/// <summary>Holds what the playground made to what the C# that it showed makes natively, from the same pixels.</summary>
internal static class Native
{
    public static void Compare(string name, Action<byte[]> shownCode)
    {
        byte[] pixels = Read($"{name}-before.png");
        shownCode(pixels);
        byte[] downloaded = Read($"{name}-after.png");
        int gap = pixels.Length == downloaded.Length ? pixels.Zip(downloaded, (a, b) => Math.Abs(a - b)).Max() : int.MaxValue;
        Console.WriteLine($"{name}: at most {gap} levels from native");
        Environment.ExitCode |= gap > 1 ? 1 : 0;
    }

    private static byte[] Read(string path)
    {
        using Photo photo = Photo.Load(path);
        var layout = new PixelLayout(photo.Width, photo.Height, PixelFormat.Rgba32);
        byte[] pixels = new byte[layout.ByteCount];
        photo.ToPlanarImage().CopyTo(pixels, layout);
        return pixels;
    }
}
