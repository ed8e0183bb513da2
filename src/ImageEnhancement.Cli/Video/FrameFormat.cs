namespace ImageEnhancement.Cli.Video;

/// <summary>How frames travel between FFmpeg and the enhancer.</summary>
/// <param name="Layout">Their size and colours, and their format unless they travel as RGB.</param>
/// <param name="IsRgb">For deep video with more colour than 4:2:0, which the library has no YUV format for.</param>
internal readonly record struct FrameFormat(YuvLayout Layout, bool IsRgb)
{
    public string Name => IsRgb ? "rgb48le" : Layout.Format == YuvFormat.P010 ? "yuv420p10le" : "yuv420p";

    public PixelLayout RgbLayout => new(Layout.Width, Layout.Height, PixelFormat.Rgb48);

    public long ByteCount => IsRgb ? RgbLayout.ByteCount : Layout.ByteCount;
}
