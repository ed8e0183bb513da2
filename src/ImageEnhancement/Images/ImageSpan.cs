namespace ImageEnhancement;

/// <summary>
/// A writable view of a picture in the caller's memory: one plane (grey) or three (red, green, blue) of gamma-encoded floats in 0..1.
/// </summary>
public readonly ref struct ImageSpan
{
    /// <summary>Views consecutive planes whose rows have no padding.</summary>
    /// <exception cref="ArgumentException">The shape is impossible, or the buffer is too short for it.</exception>
    public ImageSpan(Span<float> samples, int width, int height, int channels)
        : this(samples, width, height, channels, width)
    {
    }

    /// <summary>Views consecutive planes of <paramref name="height"/> rows that start <paramref name="stride"/> samples apart.</summary>
    /// <exception cref="ArgumentException">The shape is impossible, or the buffer is too short for it.</exception>
    public ImageSpan(Span<float> samples, int width, int height, int channels, int stride)
    {
        Shape = ImageShape.Checked(width, height, channels);
        Stride = stride;
        Red = samples[Shape.PlaneIn(samples.Length, stride, 0, nameof(samples))];
        Green = samples[Shape.PlaneIn(samples.Length, stride, 1, nameof(samples))];
        Blue = samples[Shape.PlaneIn(samples.Length, stride, 2, nameof(samples))];
    }

    /// <summary>Views three separate planes whose rows have no padding.</summary>
    /// <exception cref="ArgumentException">The shape is impossible, or a plane is too short for it.</exception>
    public ImageSpan(Span<float> red, Span<float> green, Span<float> blue, int width, int height)
        : this(red, green, blue, width, height, width)
    {
    }

    /// <summary>Views three separate planes whose rows start <paramref name="stride"/> samples apart.</summary>
    /// <exception cref="ArgumentException">The shape is impossible, or a plane is too short for it.</exception>
    public ImageSpan(Span<float> red, Span<float> green, Span<float> blue, int width, int height, int stride)
    {
        ImageShape plane = ImageShape.Checked(width, height, 1);
        Shape = plane with { Channels = 3 };
        Stride = stride;
        Red = red[plane.PlaneIn(red.Length, stride, 0, nameof(red))];
        Green = green[plane.PlaneIn(green.Length, stride, 0, nameof(green))];
        Blue = blue[plane.PlaneIn(blue.Length, stride, 0, nameof(blue))];
    }

    /// <summary>Pixels in a row.</summary>
    public int Width => Shape.Width;

    /// <summary>Rows in a plane.</summary>
    public int Height => Shape.Height;

    /// <summary>1 for grey, 3 for colour.</summary>
    public int Channels => Shape.Channels;

    /// <summary>Samples from the start of one row to the start of the next.</summary>
    public int Stride { get; }

    internal ImageShape Shape { get; }

    internal Span<float> Red { get; }

    internal Span<float> Green { get; }

    internal Span<float> Blue { get; }

    /// <summary>Views the same memory as read-only.</summary>
    public static implicit operator ReadOnlyImageSpan(ImageSpan image) =>
        new(image.Shape, image.Stride, image.Red, image.Green, image.Blue);

    /// <summary>The <see cref="Width"/> samples of one row of one plane.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such plane or row.</exception>
    public Span<float> GetRow(int channel, int y) => (channel == 0 ? Red : channel == 1 ? Green : Blue)[Shape.RowIn(Stride, channel, y)];
}
