// A recipe for Windows, which Desktop.cs runs.
using System.Drawing;
using System.Drawing.Imaging;
using ImageEnhancement;
using GdiFormat = System.Drawing.Imaging.PixelFormat;
using PixelFormat = ImageEnhancement.PixelFormat;

internal static class Bitmaps
{
    public static unsafe void Enhance(Bitmap bitmap, IEnhancer enhancer)
    {
        PixelFormat format = bitmap.PixelFormat switch
        {
            GdiFormat.Format24bppRgb => PixelFormat.Bgr24,
            GdiFormat.Format32bppRgb => PixelFormat.Bgrx32,
            GdiFormat.Format32bppArgb => PixelFormat.Bgra32,
            GdiFormat.Format32bppPArgb => PixelFormat.Bgra32Premultiplied,
            _ => throw new NotSupportedException($"Convert {bitmap.PixelFormat} to Format32bppArgb first."),
        };

        BitmapData data = bitmap.LockBits(new Rectangle(Point.Empty, bitmap.Size), ImageLockMode.ReadWrite, bitmap.PixelFormat);
        try
        {
            // With a negative stride the top row, which Scan0 points to, is the last in memory.
            var layout = new PixelLayout(data.Width, data.Height, format, data.Stride);
            byte* first = (byte*)data.Scan0 + Math.Min((long)data.Stride * (data.Height - 1), 0);
            var pixels = new Span<byte>(first, checked((int)layout.ByteCount));
            enhancer.Enhance(pixels, pixels, layout);
        }
        finally
        {
            bitmap.UnlockBits(data);
        }
    }
}
