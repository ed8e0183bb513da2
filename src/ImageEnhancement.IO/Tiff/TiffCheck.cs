using ImageEnhancement.IO.Codecs;
using ImageEnhancement.IO.Jpeg;

namespace ImageEnhancement.IO.Tiff;

/// <summary>Lets through only the kinds of TIFF whose samples libvips is known to hand over rightly, and only whole ones.</summary>
internal static class TiffCheck
{
    private const int WhiteIsZero = 0;
    private const int BlackIsZero = 1;
    private const int Rgb = 2;
    private const int Palette = 3;
    private const int Inks = 5;
    private const int YCbCr = 6;
    private const int CieLab = 8;
    private const int Uncompressed = 1;
    private const int OldJpeg = 6;
    private const int NewJpeg = 7;
    private const int Unsigned = 1;
    private const int FloatingPoint = 3;
    private const int Untyped = 4;
    private const int UnspecifiedExtra = 0;
    private const int PremultipliedAlpha = 1;
    private const int Cmyk = 1;
    private const int LargestTile = 4096;
    private const int MostOverlap = 4;

    public static void RequireReadable(byte[] file, TiffDirectory tags, Action<long, long> checkSize)
    {
        if (tags.Number(TiffTag.Width) is not { } width || tags.Number(TiffTag.Height) is not { } height)
        {
            throw Unreadable.Damaged("the directory of its picture is missing");
        }

        checkSize(width, height);
        RequireWhole(file, tags, width, height);
        if ((UnknownCompression(tags) ?? UnknownColours(tags) ?? UnknownSamples(tags)) is { } cause)
        {
            throw Unreadable.Kind($"{cause}, which cannot be read. Save it as a plain grey or RGB TIFF of 8 or 16 bits, or as PNG.");
        }
    }

    private static string? UnknownCompression(TiffDirectory tags) => tags.Number(TiffTag.Compression) switch
    {
        // None, the fax codes, LZW, JPEG, deflate twice, PackBits and WebP.
        null or (>= Uncompressed and <= 5) or NewJpeg or 8 or 32946 or 32773 or 50001 => null,
        OldJpeg => "it has old-style JPEG compression",
        33003 or 33005 or 34712 => "it has JPEG 2000 compression",
        34887 => "it has LERC compression",
        34925 => "it has LZMA compression",
        50000 => "it has Zstandard compression",
        var other => $"it has the compression scheme {other}",
    };

    private static string? UnknownColours(TiffDirectory tags)
    {
        long samples = tags.Number(TiffTag.SamplesPerPixel) ?? 1;
        long photometric = tags.Number(TiffTag.Photometric) ?? (samples < 3 ? BlackIsZero : Rgb);
        long extras = samples - photometric switch { WhiteIsZero or BlackIsZero or Palette => 1, Inks => 4, _ => 3 };
        bool isFloat = tags.Number(TiffTag.SampleFormat) == FloatingPoint;
        return photometric switch
        {
            // libvips converts YCbCr only where it must also undo JPEG or subsampling.
            YCbCr when tags.Number(TiffTag.Compression) != NewJpeg && tags[TiffTag.ChromaSubsampling]?.Numbers().Max() == 1 =>
                "it holds YCbCr with neither JPEG compression nor subsampling",
            Inks when (tags.Number(TiffTag.InkSet) ?? Cmyk) != Cmyk || extras < 0 => "it holds inks other than CMYK",
            Inks when isFloat => "it holds CMYK as floats",
            CieLab when tags.Number(TiffTag.BitsPerSample) != 16 => $"it holds {tags.Number(TiffTag.BitsPerSample)}-bit CIELAB",
            WhiteIsZero when isFloat => "it holds floats in which zero is white",
            9 or 10 => "it holds Lab in the ICC or ITU encoding",
            32844 or 32845 => "it holds HDR data (LogLuv)",
            not (WhiteIsZero or BlackIsZero or Rgb or Palette or Inks or YCbCr or CieLab) =>
                $"its photometric interpretation is {photometric}",
            _ when extras is < 0 or > 1 => $"it has {samples} channels that are not colour and alpha",
            _ when extras == 0 => null,
            _ when tags.Number(TiffTag.ExtraSamples) == UnspecifiedExtra => "it has an extra channel that is not alpha",
            not Rgb when tags.Number(TiffTag.ExtraSamples) == PremultipliedAlpha && (isFloat || photometric != BlackIsZero) =>
                "it has premultiplied alpha with grey floats or with colours other than RGB",
            _ => null,
        };
    }

    private static string? UnknownSamples(TiffDirectory tags)
    {
        long[] depths = [.. (tags[TiffTag.BitsPerSample]?.Numbers() ?? [1]).Take(8).Distinct()];
        bool mayBePacked = (tags.Number(TiffTag.Photometric) ?? BlackIsZero) is WhiteIsZero or BlackIsZero or Palette;
        return (tags.Number(TiffTag.SampleFormat) ?? Unsigned, depths) switch
        {
            (_, not [_]) => "its channels differ in depth",
            (Unsigned or Untyped, [8 or 16]) or (FloatingPoint, [16 or 32 or 64]) => null,
            (Unsigned or Untyped, [1 or 2 or 4]) when mayBePacked => null,
            (_, [16]) when tags.Number(TiffTag.Photometric) == CieLab => null,
            (Unsigned or Untyped or FloatingPoint, [var bits]) => $"it has {bits}-bit samples",
            _ => "its samples are signed or complex numbers",
        };
    }

    private static void RequireWhole(byte[] file, TiffDirectory tags, long width, long height)
    {
        void CheckPart(long partWidth, long partHeight)
        {
            if (partWidth > width + LargestTile || partHeight > height + LargestTile)
            {
                throw Unreadable.Damaged("a strip is larger than the picture");
            }
        }

        IEnumerable<long> offsets = (tags[TiffTag.TileOffsets] ?? tags[TiffTag.StripOffsets])?.Numbers() ?? throw ScanBits.CutOff();
        IEnumerable<long> lengths = (tags[TiffTag.TileLengths] ?? tags[TiffTag.StripLengths])?.Numbers() ?? [];

        // The lengths of uncompressed strips are often wrong, and the decoder works them out.
        long compression = tags.Number(TiffTag.Compression) ?? Uncompressed;
        HuffmanTable?[]? tables = compression == NewJpeg ? JpegCheck.SharedTables(tags[TiffTag.JpegTables]?.Value) : null;
        long bytesInStrips = 0;
        foreach ((long offset, long length) in compression == Uncompressed ? [] : offsets.Zip(lengths).Distinct())
        {
            if (offset + length > file.Length)
            {
                throw ScanBits.CutOff();
            }

            // Blank strips may share their data, and count once. Others that overlap would have the same bytes read over and over.
            if ((bytesInStrips += length) > (long)MostOverlap * file.Length)
            {
                throw Unreadable.OverLimit($"{MostOverlap} times its own size in overlapping strips");
            }

            bool isJpeg = compression == NewJpeg && length > 0;
            if (isJpeg && !JpegCheck.RequireWhole(file.AsSpan((int)offset, (int)length), CheckPart, tables).IsRefined)
            {
                throw ScanBits.CutOff();
            }
        }
    }
}
