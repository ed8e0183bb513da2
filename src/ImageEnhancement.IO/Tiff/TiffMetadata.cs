using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Tiff;

/// <summary>Moves metadata into and out of TIFF files, where it is part of the picture's own directory.</summary>
internal static class TiffMetadata
{
    public static PhotoMetadata Read(TiffDirectory tags)
    {
        List<string> lost = tags[TiffTag.PhotoshopLayers] is null ? [] : ["the Photoshop layers"];
        ILookup<bool, TiffEntry> entries = ExifBlock.Portable(tags.Entries, lost).ToLookup(entry => TiffTag.BelongsInExif(entry.Tag));
        PhotoMetadata metadata = PhotoshopResources.AddTo(new(), tags[TiffTag.PhotoshopResources]?.Value);
        metadata = metadata with
        {
            Exif = entries[true].Any() ? ExifBlock.Build(entries[true].Append(TiffEntry.Short(TiffTag.Orientation, 1))) : null,
            Xmp = tags[TiffTag.Xmp]?.Value,
            Iptc = IptcOf(tags[TiffTag.Iptc]) ?? metadata.Iptc,
            Resolution = tags.Resolution(),
            TiffTags = [.. entries[false].Where(entry => entry.Type < TiffEntry.OffsetType)],
        };
        return metadata.Without(lost.Concat(entries[false].Except(metadata.TiffTags).Select(entry => TiffTag.NameOf(entry.Tag))));
    }

    /// <summary>Gives a TIFF file a new first directory, which also holds the metadata.</summary>
    public static byte[] Write(byte[] file, PhotoMetadata metadata)
    {
        List<TiffEntry> added = [.. metadata.Exif is { } exif ? TiffReader.Open(exif)!.First().Entries : [], .. metadata.TiffTags];
        added.AddRange(metadata.Xmp is { } xmp ? [new(TiffTag.Xmp, TiffEntry.ByteType, xmp)] : []);
        added.AddRange(metadata.Iptc is { Length: > 0 } iptc ? [new(TiffTag.Iptc, TiffEntry.UndefinedType, iptc)] : []);
        return added.Count == 0 ? file : TiffWriter.Append(file, TiffReader.Open(file)!.First().Entries.Concat(added));
    }

    /// <summary>IPTC is often declared as longs, but its bytes are never turned.</summary>
    private static byte[]? IptcOf(TiffEntry? entry)
    {
        const byte RecordMarker = 0x1C;
        return entry is null ? null : TiffEntry.Ordered(entry.Value, entry.Type, bigEndian: entry.Value[0] != RecordMarker);
    }
}
