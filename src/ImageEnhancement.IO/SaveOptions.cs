namespace ImageEnhancement.IO;

/// <summary>How a photo is written.</summary>
public sealed class SaveOptions
{
    /// <summary>For JPEG and WebP, from 1 to 100. The default is 92. WebP is lossless at 100.</summary>
    public int Quality
    {
        get;
        init => field = value is >= 1 and <= 100
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Quality), $"Quality must be from 1 to 100, not {value}.");
    } = 92;

    /// <summary>
    /// Leaves out all metadata but the resolution, and the colour profile. The pixels are first converted to sRGB, so they look the
    /// same without it.
    /// </summary>
    public bool StripMetadata { get; init; }

    /// <summary>Whether saving to a path may replace a file. The default is true.</summary>
    public bool Overwrite { get; init; } = true;

    /// <summary>Stops encoding. Nothing is written to the path or stream.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal SaveOptions With(CancellationToken cancellation) =>
        new() { Quality = Quality, StripMetadata = StripMetadata, Overwrite = Overwrite, CancellationToken = cancellation };
}
