// A recipe for Windows, which Desktop.cs runs.
using System.Windows;
using System.Windows.Media;
using System.Windows.Media.Imaging;
using ImageEnhancement;
using PixelFormat = ImageEnhancement.PixelFormat;

internal static class WriteableBitmaps
{
    public static unsafe void Enhance(WriteableBitmap bitmap, IEnhancer enhancer)
    {
        PixelFormat format = bitmap.Format == PixelFormats.Bgr32 ? PixelFormat.Bgrx32
            : bitmap.Format == PixelFormats.Bgra32 ? PixelFormat.Bgra32
            : bitmap.Format == PixelFormats.Pbgra32 ? PixelFormat.Bgra32Premultiplied
            : bitmap.Format == PixelFormats.Bgr24 ? PixelFormat.Bgr24
            : throw new NotSupportedException($"Convert {bitmap.Format} to Bgra32 first.");

        bitmap.Lock();
        try
        {
            var layout = new PixelLayout(bitmap.PixelWidth, bitmap.PixelHeight, format, bitmap.BackBufferStride);
            var pixels = new Span<byte>((void*)bitmap.BackBuffer, checked((int)layout.ByteCount));
            enhancer.Enhance(pixels, pixels, layout);
            bitmap.AddDirtyRect(new Int32Rect(0, 0, layout.Width, layout.Height));
        }
        finally
        {
            bitmap.Unlock();
        }
    }
}
