using ImageEnhancement.IO.Tiff;

namespace ImageEnhancement.IO.Metadata;

/// <summary>Edits EXIF where it lies, since maker notes hold offsets that moving them would break.</summary>
internal static class ExifBlock
{
    private const int ResolutionDenominator = 100;

    public static ReadOnlySpan<byte> Identifier => "Exif\0\0"u8;

    public static byte[] WithoutIdentifier(byte[] exif) => exif.AsSpan().StartsWith(Identifier) ? exif[Identifier.Length..] : exif;

    public static byte[] Build(IEnumerable<TiffEntry> entries) => TiffWriter.Append([.. "II*\0\0\0\0\0"u8], entries);

    public static int OrientationOf(byte[]? exif) =>
        exif is not null && TiffReader.Open(WithoutIdentifier(exif))?.First().Number(TiffTag.Orientation) is >= 1 and <= 8 and var turn
            ? (int)turn
            : 1;

    public static Resolution? ResolutionOf(byte[] exif) => TiffReader.Open(exif)?.First().Resolution();

    public static TiffEntry[] EntriesFor(Resolution resolution) =>
    [
        TiffEntry.Fraction(TiffTag.XResolution, resolution.Across, ResolutionDenominator),
        TiffEntry.Fraction(TiffTag.YResolution, resolution.Down, ResolutionDenominator),
        TiffEntry.Short(TiffTag.ResolutionUnit, TiffDirectory.Inch),
    ];

    /// <summary>A copy that is upright, has the true size and resolution, and no thumbnail. Null if the block is not EXIF.</summary>
    public static byte[]? Refreshed(byte[] exif, int width, int height, Resolution? resolution, List<string> lost)
    {
        if (TiffReader.Open(exif) is not { IsBig: false } reader)
        {
            lost.Add("the EXIF, which is damaged");
            return null;
        }

        byte[] copy = [.. exif];
        TiffDirectory main = reader.First();
        TiffEntry[] facts =
        [
            TiffEntry.Short(TiffTag.Orientation, 1),
            TiffEntry.Long(TiffTag.Width, width),
            TiffEntry.Long(TiffTag.Height, height),
            .. resolution is { } known && known != main.Resolution() ? EntriesFor(known) : [],
        ];
        TiffWriter.Overwrite(copy, main.Entries, facts);
        TiffWriter.Overwrite(
            copy,
            main[TiffTag.Exif]?.Children ?? [],
            [TiffEntry.Long(TiffTag.PixelWidth, width), TiffEntry.Long(TiffTag.PixelHeight, height)]);
        return WithoutThumbnail(copy, reader, main);
    }

    /// <summary>The tags of a block as they can be written elsewhere.</summary>
    public static List<TiffEntry> Portable(IEnumerable<TiffEntry> entries, List<string> lost)
    {
        List<TiffEntry> kept = [.. entries.Where(entry => !TiffTag.IsStructural(entry.Tag))];
        int index = kept.FindIndex(entry => entry.Tag == TiffTag.Exif);
        if (index >= 0 && kept[index].Children is { } children && children.Any(child => child.Tag == TiffTag.MakerNote))
        {
            kept[index] = kept[index] with { Children = [.. children.Where(child => child.Tag != TiffTag.MakerNote)] };
            lost.Add("the camera's maker note");
        }

        return kept;
    }

    /// <summary>Rebuilds a block that is too long, without its largest tags.</summary>
    public static byte[] Shortened(byte[] exif, int longest, List<string> lost)
    {
        List<TiffEntry> entries = Portable(TiffReader.Open(exif)?.First().Entries ?? [], lost);
        int size = Build(entries).Length;
        HashSet<TiffEntry> dropped = new(ReferenceEqualityComparer.Instance);
        foreach (TiffEntry entry in entries.SelectMany(entry => entry.Children ?? [entry]).OrderByDescending(entry => entry.Value.Length))
        {
            if (size > longest && dropped.Add(entry))
            {
                size -= TiffWriter.LeastSizeOf(entry);
                lost.Add($"the EXIF tag {entry.Tag}, which is too large");
            }
        }

        IEnumerable<TiffEntry> rest = entries.Where(entry => !dropped.Contains(entry));
        return Build(rest.Select(entry => entry with { Children = entry.Children?.Where(child => !dropped.Contains(child)).ToArray() }));
    }

    private static byte[] WithoutThumbnail(byte[] exif, TiffReader reader, TiffDirectory main)
    {
        if (main.Next == 0)
        {
            return exif;
        }

        exif.AsSpan((int)main.LinkPosition, sizeof(uint)).Clear();
        TiffDirectory thumbnail = reader.At(main.Next);
        long start = thumbnail.Number(TiffTag.JpegStart) ?? thumbnail.Number(TiffTag.StripOffsets) ?? 0;
        long length = thumbnail.Number(TiffTag.JpegLength) ?? thumbnail[TiffTag.StripLengths]?.Numbers().Sum() ?? 0;
        if (start <= main.LinkPosition || start >= exif.Length || length <= 0)
        {
            return exif;
        }

        exif.AsSpan((int)start, (int)Math.Min(length, exif.Length - start)).Clear();
        return start + length >= exif.Length ? exif[..(int)start] : exif;
    }
}
