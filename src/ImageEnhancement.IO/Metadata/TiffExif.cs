namespace ImageEnhancement.IO.Metadata;

/// <summary>Moves EXIF into and out of TIFF files, where it is part of the picture's own directory. libvips does neither.</summary>
internal static class TiffExif
{
    // A maker note holds offsets of its own, which moving it would break. The pixel dimensions may have been turned.
    private static readonly ushort[] NotPortable = [0x927C, 0xA002, 0xA003];

    // Description, make, model, software, date, artist, rating, copyright, and the EXIF and GPS directories.
    private static readonly ushort[] Descriptive = [0x010E, 0x010F, 0x0110, 0x0131, 0x0132, 0x013B, 0x4746, 0x8298, TiffEntry.Exif, TiffEntry.Gps];

    /// <summary>An EXIF block with the descriptive tags of a TIFF structure; null if it has none.</summary>
    public static byte[]? Extract(byte[] tiff)
    {
        List<TiffEntry> entries = DescriptiveEntries(tiff);
        return entries.Count == 0 ? null : TiffDirectory.Append([.. "II*\0\0\0\0\0"u8], entries);
    }

    /// <summary>Gives a TIFF file a new first directory, which also holds the tags of an EXIF block.</summary>
    public static byte[] Embed(byte[] tiff, byte[]? exif)
    {
        List<TiffEntry> added = exif is null ? [] : DescriptiveEntries(exif);
        List<TiffEntry> own = added.Count == 0 ? [] : TiffDirectory.ReadFirst(tiff);
        return own.Count == 0 ? tiff : TiffDirectory.Append(tiff, [.. own.UnionBy(added, entry => entry.Tag)]);
    }

    private static List<TiffEntry> DescriptiveEntries(byte[] tiff) =>
    [
        .. TiffDirectory.ReadFirst(tiff)
            .Where(entry => Descriptive.Contains(entry.Tag))
            .Select(entry => entry with { Children = entry.Children?.FindAll(child => entry.Tag == TiffEntry.Gps || !NotPortable.Contains(child.Tag)) }),
    ];
}
