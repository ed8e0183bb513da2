using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Codecs;

/// <summary>One file being read, with the checks and errors that all decoders share.</summary>
internal sealed record PhotoReader(byte[] File, FileKind Kind, string Name, LoadOptions Options)
{
    // The core's limit on shape, checked before the decoder spends memory on each row.
    private const int LongestThinSide = 131_072;
    private const int ThinnestLongPicture = 32;

    /// <summary>Is told the number of pixels once the header has passed the limits, and may wait.</summary>
    public Action<long>? Admit { get; init; }

    public CancellationToken Cancellation { get; init; }

    public static PhotoReader Open(Stream stream, string name, LoadOptions options)
    {
        using var intake = new Intake(stream, name, options.MaxBytes);
        while (intake.Advance(stream.Read(intake.Room.Span)))
        {
        }

        return new(intake.ToArray(), intake.Kind, name, options);
    }

    public static async Task<PhotoReader> OpenAsync(Stream stream, string name, LoadOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var intake = new Intake(stream, name, options.MaxBytes);
        while (intake.Advance(await stream.ReadAsync(intake.Room, cancellation).ConfigureAwait(false)))
        {
        }

        return new(intake.ToArray(), intake.Kind, name, options) { Cancellation = cancellation };
    }

    public void CheckSize(long width, long height)
    {
        if ((double)width * height > Options.MaxPixels)
        {
            throw Refusal(FormattableString.Invariant(
                $"it declares {width} × {height} pixels, which is over the limit of {Options.MaxPixels / 1e6:0.######} megapixels. ")
                + "Raise the limit if you trust it.");
        }

        if (Math.Max(width, height) > LongestThinSide && Math.Min(width, height) < ThinnestLongPicture)
        {
            throw Refusal(FormattableString.Invariant($"it declares {width} × {height} pixels, which is too thin for its length: ") +
                $"the limit is {LongestThinSide} pixels a side for a picture under {ThinnestLongPicture} across.");
        }

        Admit?.Invoke(width * height);
    }

    public void CheckPages(int pages)
    {
        if (Signature.HidesFrames(Kind, File) && Options.Page != 0)
        {
            throw Refusal("it is an animation of several frames, of which only the first can be read. Choose the first page to read that.");
        }

        if (Options.Page is null ? pages > 1 : Options.Page >= pages)
        {
            throw Refusal(Options.Page is null
                ? $"it has {pages} pages or frames. Choose the page to read."
                : $"the chosen page is past its end: it has only {pages}.");
        }
    }

    public PhotoException Refusal(string cause) => new(Name, cause);

    public PhotoException Damage(string detail, Exception? inner = null) =>
        new(Name, $"the {Kind.ToString().ToUpperInvariant()} data is cut off (truncated) or damaged: {detail.TrimEnd('.')}.", inner);

    public Photo Decode()
    {
        try
        {
            (Raster raster, PhotoMetadata metadata) = Kind switch
            {
                FileKind.Bmp => BmpCodec.Decode(this),
                FileKind.Heic => HeicCodec.Decode(this),
                _ => VipsDecoder.Decode(this),
            };
            using Raster stored = raster;
            Cancellation.ThrowIfCancellationRequested();

            // Many readers ignore a PNG's gamma, so its samples stay as they are stored until they are enhanced.
            return metadata.ColourChunks.Length > 0 ? new(stored.Shared(), metadata) : Photo.GammaEncoded(stored, metadata);
        }
        catch (Unreadable cause)
        {
            throw cause.IsDamage ? Damage(cause.Message) : Refusal(cause.Message);
        }
    }
}
