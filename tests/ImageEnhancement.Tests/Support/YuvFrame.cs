namespace ImageEnhancement.Tests.Support;

/// <summary>A YUV frame in one buffer, read and written a sample at a time from the formats' definitions.</summary>
internal sealed class YuvFrame(YuvLayout layout)
{
    public const byte Padding = 0xAB;

    public byte[] Bytes { get; init; } = [.. Enumerable.Repeat(Padding, (int)layout.ByteCount)];

    public YuvLayout Layout => layout;

    private int Size => layout.Format == YuvFormat.P010 ? 2 : 1;

    private int RowsPerColour => layout.Format is YuvFormat.Yuy2 or YuvFormat.Uyvy ? 1 : 2;

    private (double Red, double Blue) Weights =>
        layout.Matrix switch { YuvMatrix.Bt601 => (0.299, 0.114), YuvMatrix.Bt709 => (0.2126, 0.0722), _ => (0.2627, 0.0593) };

    /// <summary>The code of Y, U or V at a pixel.</summary>
    public int this[int x, int y, int component]
    {
        get => Size == 1 ? Bytes[Offset(x, y, component)] : BitConverter.ToUInt16(Bytes, Offset(x, y, component)) >> 6;
        set => BitConverter.GetBytes(Size == 1 ? value : value << 6).AsSpan(0, Size).CopyTo(Bytes.AsSpan(Offset(x, y, component)));
    }

    /// <summary>Each colour sample is the mean of the pixels that it covers.</summary>
    public static YuvFrame Of(PlanarImage image, YuvLayout layout)
    {
        var frame = new YuvFrame(layout);
        (double red, double blue) = frame.Weights;
        double Luma(int x, int y) => red * image.At(x, y, 0) + (1 - red - blue) * image.At(x, y, 1) + blue * image.At(x, y, 2);
        double Signal(int x, int y, int component) => component == 0 ? Luma(x, y) : Enumerable.Range(0, 2 * frame.RowsPerColour)
            .Select(i =>
                (X: Math.Min(x / 2 * 2 + i % 2, image.Width - 1), Y: Math.Min(y - y % frame.RowsPerColour + i / 2, image.Height - 1)))
            .Average(at => (image.At(at.X, at.Y, component == 1 ? 2 : 0) - Luma(at.X, at.Y)) / (2 - 2 * (component == 1 ? blue : red)));

        frame.Fill((x, y, component) =>
            (int)Math.Round(frame.Scale(component).Zero + frame.Scale(component).Span * Signal(x, y, component)));
        return frame;
    }

    public (int Lowest, int Highest) Legal(int component) =>
        layout.Range == YuvRange.Full ? (0, 256 * Size * Size - 1) : (16 * Size * Size, (component == 0 ? 235 : 240) * Size * Size);

    public void Fill(Func<int, int, int, int> codeAt)
    {
        foreach ((int x, int y, int component) in Positions())
        {
            this[x, y, component] = Math.Clamp(codeAt(x, y, component), 0, 256 * Size * Size - 1);
        }
    }

    public IEnumerable<(int X, int Y, int Component)> Positions() =>
        Enumerable.Range(0, 3 * layout.Width * layout.Height).Select(i => (i / 3 % layout.Width, i / 3 / layout.Width, i % 3));

    public int LargestDifference(YuvFrame other) =>
        Positions().Max(at => Math.Abs(this[at.X, at.Y, at.Component] - other[at.X, at.Y, at.Component]));

    public double LumaPsnr(YuvFrame other) => 20 * Math.Log10(256 * Size * Size - 1) - 10 * Math.Log10(
        Positions().Where(at => at.Component == 0).Average(at => Math.Pow(this[at.X, at.Y, 0] - other[at.X, at.Y, 0], 2)));

    public YuvFrame Copy() => new(layout) { Bytes = [.. Bytes] };

    public PlanarImage ToImage() => Pictures.Make(layout.Width, layout.Height, 3, (x, y, channel) =>
    {
        double Signal(int component) => (this[x, y, component] - Scale(component).Zero) / Scale(component).Span;
        (double red, double blue) = Weights;
        double r = Signal(0) + (2 - 2 * red) * Signal(2), b = Signal(0) + (2 - 2 * blue) * Signal(1);
        return Math.Clamp(channel == 0 ? r : channel == 2 ? b : (Signal(0) - red * r - blue * b) / (1 - red - blue), 0, 1);
    });

    private (double Zero, double Span) Scale(int component) =>
        (component == 0 ? Legal(0).Lowest : 128 * Size * Size, Legal(component).Highest - Legal(component).Lowest);

    private int Offset(int x, int y, int component)
    {
        int stride = layout.StrideInBytes, colours = stride * layout.Height, half = (stride + 1) / 2;
        return (layout.Format, component) switch
        {
            (YuvFormat.Yuy2 or YuvFormat.Uyvy, _) =>
                y * stride + ((component == 0 ? 2 * x : x / 2 * 4 + 2 * component - 1) ^ (layout.Format == YuvFormat.Uyvy ? 1 : 0)),
            (_, 0) => y * stride + x * Size,
            (YuvFormat.I420, _) => colours + ((component - 1) * ((layout.Height + 1) / 2) + y / 2) * half + x / 2,
            _ => colours + y / 2 * Math.Max(stride, (layout.Width + 1) / 2 * 2 * Size)
                + (x / 2 * 2 + (layout.Format == YuvFormat.Nv21 ? 2 - component : component - 1)) * Size,
        };
    }
}
