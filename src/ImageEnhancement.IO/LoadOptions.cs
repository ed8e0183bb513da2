namespace ImageEnhancement.IO;

/// <summary>How a photo is read.</summary>
public sealed class LoadOptions
{
    /// <summary>A file whose header declares more pixels is refused before it is decoded. The default is 268 million.</summary>
    public long MaxPixels
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(MaxPixels));
            field = value;
        }
    } = 268_000_000;

    /// <summary>A longer file or stream is refused, and read no further. The default, 2 GB, is also the most that can be read.</summary>
    public long MaxBytes
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(MaxBytes));
            field = value;
        }
    } = Array.MaxLength;

    /// <summary>The page or frame to read, counted from 0. The default, null, refuses a file that has more than one.</summary>
    public int? Page
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value ?? 0, nameof(Page));
            field = value;
        }
    }
}
