namespace ImageEnhancement.IO.Codecs;

/// <summary>One file being read, with the checks and errors that all decoders share.</summary>
internal sealed record PhotoReader(byte[] File, FileKind Kind, string Name, LoadOptions Options)
{
    public static Photo Read(Stream stream, string name, LoadOptions options)
    {
        Span<byte> start = stackalloc byte[Signature.Length];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        FileKind kind = Signature.KindOf(start);
        if (kind is FileKind.Unknown or FileKind.Heic)
        {
            throw new PhotoException(name, kind switch
            {
                FileKind.Heic => "HEIC cannot be read, because the codecs here have no HEVC decoder. Convert it to JPEG or PNG first, " +
                    "for example with heif-convert, or set the iPhone's camera format to Most Compatible.",
                _ when start.IsEmpty => "it is empty, not a picture.",
                _ => "it is not a picture in a known format (JPEG, PNG, TIFF, WebP, BMP, GIF or AVIF).",
            });
        }

        var reader = new PhotoReader(ReadRest(stream, start, name), kind, name, options);
        return kind == FileKind.Bmp ? BmpCodec.Decode(reader) : VipsDecoder.Decode(reader);
    }

    public void CheckSize(long width, long height)
    {
        if (width * height > Options.MaxPixels)
        {
            throw Refusal(FormattableString.Invariant(
                $"it declares {width} × {height} pixels, which is over the limit of {Options.MaxPixels / 1e6:0.######} megapixels. Raise the limit if you trust it."));
        }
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

    private static byte[] ReadRest(Stream stream, ReadOnlySpan<byte> start, string name)
    {
        long expected = start.Length + (stream.CanSeek ? stream.Length - stream.Position : 0);
        if (expected > Array.MaxLength)
        {
            throw new PhotoException(name, "it is over the limit of 2 GB.");
        }

        using var buffer = new MemoryStream((int)expected);
        buffer.Write(start);
        stream.CopyTo(buffer);
        return buffer.Length == buffer.Capacity ? buffer.GetBuffer() : buffer.ToArray();
    }
}
