namespace ImageEnhancement.IO.Tiff;

/// <summary>Writes directories into classic TIFF.</summary>
internal static class TiffWriter
{
    private const int EntrySize = 12;
    private const int FieldSize = 4;

    public static int LeastSizeOf(TiffEntry entry) => EntrySize + (entry.Value.Length > FieldSize ? entry.Value.Length : 0);

    /// <summary>Appends a directory to a TIFF structure, and makes it the first. Of entries with one tag the first counts.</summary>
    public static byte[] Append(byte[] tiff, IEnumerable<TiffEntry> entries)
    {
        using var output = new MemoryStream(tiff.Length + ushort.MaxValue);
        output.Write(tiff);
        bool bigEndian = tiff[0] == 'M';
        byte[] directory = Bytes(Write(output, entries, bigEndian), FieldSize, bigEndian);
        output.Position = FieldSize;
        output.Write(directory);
        return output.ToArray();
    }

    /// <summary>Gives those of the present entries that are among the facts their new values, where they lie.</summary>
    public static void Overwrite(byte[] tiff, IEnumerable<TiffEntry> present, TiffEntry[] facts)
    {
        foreach (TiffEntry entry in present)
        {
            bool isWhole = entry.Type is TiffEntry.ShortType or TiffEntry.LongType;
            if (Array.Find(facts, fact => fact.Tag == entry.Tag) is { } fact && entry.Count == 1
                && (fact.Type == TiffEntry.FractionType ? entry.Type == fact.Type : isWhole))
            {
                byte[] value = isWhole ? TiffEntry.LittleEndian(fact.Numbers().First(), entry.Value.Length) : fact.Value;
                TiffEntry.Ordered(value, entry.Type, bigEndian: tiff[0] == 'M').CopyTo(tiff, entry.Position);
            }
        }
    }

    private static long Write(MemoryStream output, IEnumerable<TiffEntry> entries, bool bigEndian)
    {
        // Offsets into the old file mean nothing here, and classic TIFF has no 64-bit numbers.
        TiffEntry[] sorted =
            [.. entries.Where(entry => entry.Type < TiffEntry.OffsetType).DistinctBy(entry => entry.Tag).OrderBy(entry => entry.Tag)];
        List<byte> table = [.. Bytes(sorted.Length, 2, bigEndian)];
        foreach (TiffEntry entry in sorted)
        {
            byte[] value = entry.Children is null
                ? TiffEntry.Ordered(entry.Value, entry.Type, bigEndian)
                : Bytes(Write(output, entry.Children, bigEndian), FieldSize, bigEndian);
            table.AddRange(Bytes(entry.Tag, 2, bigEndian));
            table.AddRange(Bytes(entry.Type, 2, bigEndian));
            table.AddRange(Bytes(value.Length / TiffEntry.SizeOf(entry.Type), FieldSize, bigEndian));
            table.AddRange(value.Length <= FieldSize
                ? [.. value, .. new byte[FieldSize - value.Length]]
                : Bytes(WriteAligned(output, value), FieldSize, bigEndian));
        }

        return WriteAligned(output, [.. table, 0, 0, 0, 0]);
    }

    private static long WriteAligned(MemoryStream output, byte[] data)
    {
        output.Position += output.Position % 2;
        output.Write(data);
        return output.Position - data.Length;
    }

    private static byte[] Bytes(long number, int size, bool bigEndian) =>
        TiffEntry.Ordered(TiffEntry.LittleEndian(number, size), size == 2 ? TiffEntry.ShortType : TiffEntry.LongType, bigEndian);
}
