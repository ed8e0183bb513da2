// Runs the recipes for GDI+ and WPF in each format that they take, and compares them with the same pixels in a plain array.
using System.Drawing;
using System.Drawing.Imaging;
using System.Runtime.InteropServices;
using System.Windows;
using System.Windows.Media;
using System.Windows.Media.Imaging;
using ImageEnhancement;
using GdiFormat = System.Drawing.Imaging.PixelFormat;
using PixelFormat = ImageEnhancement.PixelFormat;

internal static class Desktop
{
    // Rows of three bytes a pixel then need padding.
    private const int Width = 75;
    private const int Height = 44;

    private static readonly AutoEnhancer Enhancer = new();

    [STAThread]
    private static void Main()
    {
        foreach ((PixelFormat format, GdiFormat gdi, System.Windows.Media.PixelFormat wpf) in new[]
        {
            (PixelFormat.Bgr24, GdiFormat.Format24bppRgb, PixelFormats.Bgr24),
            (PixelFormat.Bgrx32, GdiFormat.Format32bppRgb, PixelFormats.Bgr32),
            (PixelFormat.Bgra32, GdiFormat.Format32bppArgb, PixelFormats.Bgra32),
            (PixelFormat.Bgra32Premultiplied, GdiFormat.Format32bppPArgb, PixelFormats.Pbgra32),
        })
        {
            int stride = ((Width * wpf.BitsPerPixel / 8) + 3) & ~3;
            var layout = new PixelLayout(Width, Height, format, stride);
            byte[] dark = [.. Enumerable.Range(0, stride * Height).Select(i => (byte)(5 + i % stride / 9 + i / stride / 3))];
            for (int alpha = 3; format != PixelFormat.Bgr24 && alpha < dark.Length; alpha += 4)
            {
                dark[alpha] = 200;
            }

            byte[] expected = [.. dark];
            Enhancer.Enhance(expected, expected, layout);
            Check($"GDI+, {gdi}", ThroughGdi(dark, stride, gdi), expected, dark, layout);
            Check($"WPF, {wpf}", ThroughWpf(dark, stride, wpf), expected, dark, layout);
        }
    }

    private static byte[] ThroughGdi(byte[] pixels, int stride, GdiFormat format)
    {
        using var bitmap = new Bitmap(Width, Height, format);
        var whole = new Rectangle(0, 0, Width, Height);
        BitmapData data = bitmap.LockBits(whole, ImageLockMode.WriteOnly, format);
        Marshal.Copy(pixels, 0, data.Scan0, pixels.Length);
        bitmap.UnlockBits(data);

        Bitmaps.Enhance(bitmap, Enhancer);

        byte[] result = new byte[stride * Height];
        data = bitmap.LockBits(whole, ImageLockMode.ReadOnly, format);
        Marshal.Copy(data.Scan0, result, 0, result.Length);
        bitmap.UnlockBits(data);
        return result;
    }

    private static byte[] ThroughWpf(byte[] pixels, int stride, System.Windows.Media.PixelFormat format)
    {
        var bitmap = new WriteableBitmap(Width, Height, 96, 96, format, null);
        bitmap.WritePixels(new Int32Rect(0, 0, Width, Height), pixels, stride, 0);
        WriteableBitmaps.Enhance(bitmap, Enhancer);
        byte[] result = new byte[stride * Height];
        bitmap.CopyPixels(result, stride, 0);
        return result;
    }

    private static void Check(string name, byte[] result, byte[] expected, byte[] dark, PixelLayout layout)
    {
        bool IsAlike(byte[] other) =>
            PlanarImage.FromPixels(result, layout).Samples.SequenceEqual(PlanarImage.FromPixels(other, layout).Samples);

        bool isRight = IsAlike(expected) && !IsAlike(dark);
        Console.WriteLine($"{name}: {(isRight ? "right" : "WRONG")}");
        Environment.ExitCode |= isRight ? 0 : 1;
    }
}
