namespace ImageEnhancement;

/// <summary>The checks on size that every kind of picture shares.</summary>
internal readonly record struct ImageShape(int Width, int Height, int Channels)
{
    private const int MaxSide = 1 << 24;

    // Keeps counts of neighbour pairs, four to a pixel, within 32 bits.
    private const int MaxPixels = 1_000_000_000;

    // Each row and column takes some scratch however short it is, which in a thin enough picture would dwarf its pixels.
    private const int LongestThinSide = 1 << 17;
    private const int ThinnestLongPicture = 32;

    /// <summary>With a pixel for each block of four, whole or not.</summary>
    public ImageShape Halved => new((Width + 1) / 2, (Height + 1) / 2, Channels);

    public static ImageShape Checked(int width, int height, int channels)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        if (Math.Max(width, height) > MaxSide || (long)width * height > MaxPixels)
        {
            throw new ArgumentOutOfRangeException(
                width > height ? nameof(width) : nameof(height),
                $"{width} × {height} is too large: the limits are {MaxSide} pixels a side and {MaxPixels} in all.");
        }

        return channels is 1 or 3
            ? new(width, height, channels)
            : throw new ArgumentOutOfRangeException(nameof(channels), channels, "A picture has 1 plane (grey) or 3 (red, green, blue).");
    }

    /// <summary>Refuses a shape whose scratch would be out of all proportion to its pixels.</summary>
    public void RequireWorkable()
    {
        if (Math.Max(Width, Height) > LongestThinSide && Math.Min(Width, Height) < ThinnestLongPicture)
        {
            throw new ArgumentException(
                $"{Width} × {Height} is too thin for its length: the limit is {LongestThinSide} pixels a side " +
                $"for a picture under {ThinnestLongPicture} across.");
        }
    }

    /// <summary>The length of one plane. Its last row needs no padding.</summary>
    public long PlaneLength(int stride) => stride >= Width
        ? (long)stride * (Height - 1) + Width
        : throw new ArgumentOutOfRangeException(nameof(stride), stride, $"The stride must be at least the width, {Width} samples.");

    /// <summary>Where a channel lies in a buffer of consecutive planes, after checking that the buffer holds them all.</summary>
    public Range PlaneIn(int bufferLength, int stride, int channel, string bufferName)
    {
        long length = PlaneLength(stride);
        long pitch = (long)stride * Height;
        long needed = pitch * (Channels - 1) + length;
        if (bufferLength < needed)
        {
            throw new ArgumentException(
                $"{this} with a stride of {stride} needs {needed} samples, but the buffer has {bufferLength}.", bufferName);
        }

        long start = pitch * Math.Min(channel, Channels - 1);
        return (int)start..(int)(start + length);
    }

    public Range RowIn(int stride, int channel, int y)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(channel);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(channel, Channels);
        ArgumentOutOfRangeException.ThrowIfNegative(y);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(y, Height);
        return (y * stride)..(y * stride + Width);
    }

    public override string ToString() => $"{Width} × {Height} {(Channels == 1 ? "grey" : "colour")}";
}
