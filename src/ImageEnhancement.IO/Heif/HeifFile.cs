using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Heif;

/// <summary>A picture, a tile or a piece of metadata in a <see cref="HeifFile"/>.</summary>
internal sealed record HeifItem(long Id, string Type, bool IsHidden)
{
    public List<Box> Properties { get; } = [];

    /// <summary>What it is made of ("dimg"), or is the thumbnail ("thmb"), companion ("auxl") or description ("cdsc") of.</summary>
    public List<(string Kind, HeifItem Item)> References { get; } = [];

    public IEnumerable<HeifItem> Refers(string kind) => References.Where(one => one.Kind == kind).Select(one => one.Item);

    public Box Property(string type) => Properties.Find(box => box.Type == type);
}

/// <summary>The items of a HEIC or AVIF file (ISO/IEC 23008-12). The decoders do not tell what lies beside the main picture.</summary>
internal sealed class HeifFile
{
    // A 200-megapixel photo has some 800 tiles.
    private const int MostItems = 20_000;
    private const int MostLinks = 10 * MostItems;

    private readonly Dictionary<long, HeifItem> items = [];
    private readonly ReadOnlyMemory<byte> file;
    private readonly ReadOnlyMemory<byte> meta;
    private int links;

    public HeifFile(ReadOnlyMemory<byte> file)
    {
        this.file = file;
        meta = Box.Find(file, "meta").Fields.Rest;
        if (Box.Find(meta, "pitm") is { Type: not null } primary)
        {
            ReadItems(Box.Find(meta, "iinf"));
            ReadProperties(Box.Find(meta, "iprp").Contents);
            ReadReferences(Box.Find(meta, "iref"));
            Primary = items.GetValueOrDefault(primary.Fields.Number(IdSize(primary, wideFrom: 1)));
        }
    }

    /// <summary>Null if the file has no still picture.</summary>
    public HeifItem? Primary { get; }

    public IEnumerable<HeifItem> Items => items.Values;

    /// <summary>The main picture and its tiles, which may state for it what it does not state itself.</summary>
    public IEnumerable<HeifItem> PrimaryParts => Primary is null ? [] : Primary.Refers("dimg").Prepend(Primary);

    public bool HasSequence => Box.Find(file, "moov").Type is not null;

    /// <summary>The main picture's codes of ITU-T H.273 for the primaries and the transfer curve; null if there are none.</summary>
    public (int Primaries, int Transfer)? ColourCodes => PrimaryParts.SelectMany(item => item.Properties)
        .FirstOrDefault(box => box.Type == "colr" && box.Contents.Span.StartsWith("nclx"u8)) is { Type: not null } codes
        && codes.Fields is var fields
            ? ((int)fields.Number(2), (int)fields.Number(2))
            : null;

    /// <summary>Each piece of each item's data. Throws at one that lies past the file's end.</summary>
    public IEnumerable<(long Id, int Pieces, ReadOnlyMemory<byte> Data)> Extents()
    {
        const int InMetaBox = 1;
        Box locations = Box.Find(meta, "iloc");
        ReadOnlyMemory<byte> ownData = Box.Find(meta, "idat").Contents;
        BoxFields fields = locations.Fields;
        (int offsetSize, int lengthSize) = Math.DivRem((int)fields.Number(1), 16);
        (int baseSize, int indexSize) = Math.DivRem((int)fields.Number(1), 16);
        for (long count = fields.Number(IdSize(locations, wideFrom: 2)); count > 0; count--)
        {
            long id = fields.Number(IdSize(locations, wideFrom: 2));
            ReadOnlyMemory<byte> source = locations.Version > 0 && (fields.Number(2) & 15) == InMetaBox ? ownData : file;
            fields.Bytes(2);
            long start = fields.Number(baseSize);
            int pieces = (int)fields.Number(2);
            for (int piece = 0; piece < pieces; piece++)
            {
                CountLink();
                fields.Bytes(locations.Version > 0 ? indexSize : 0);
                long offset = start + fields.Number(offsetSize);
                long length = fields.Number(lengthSize);
                yield return offset + length > source.Length
                    ? throw Unreadable.Damaged("it ends before its last pixel")
                    : (id, pieces, length == 0 ? source[(int)offset..] : source.Slice((int)offset, (int)length));
            }
        }
    }

    private static int IdSize(Box box, int wideFrom) => box.Version >= wideFrom ? 4 : 2;

    private void CountLink()
    {
        if (++links > MostLinks)
        {
            throw Unreadable.OverLimit($"{MostLinks} links between its parts");
        }
    }

    private void ReadItems(Box list)
    {
        BoxFields entries = list.Fields;
        entries.Bytes(IdSize(list, wideFrom: 1));
        foreach (Box entry in Box.All(entries.Rest).Where(box => box is { Type: "infe", Version: >= 2 }))
        {
            BoxFields fields = entry.Fields;
            long id = fields.Number(IdSize(entry, wideFrom: 3));
            fields.Bytes(2);
            items[id] = items.Count < MostItems
                ? new(id, fields.Text(4), IsHidden: (entry.Contents.Span[3] & 1) == 1)
                : throw Unreadable.OverLimit($"{MostItems} parts");
        }
    }

    private void ReadProperties(ReadOnlyMemory<byte> container)
    {
        Box[] properties = [.. Box.All(Box.Find(container, "ipco").Contents).Take(short.MaxValue)];
        foreach (Box associations in Box.All(container).Where(box => box.Type == "ipma"))
        {
            BoxFields fields = associations.Fields;
            for (long count = fields.Number(4); count > 0; count--)
            {
                HeifItem? item = items.GetValueOrDefault(fields.Number(IdSize(associations, wideFrom: 1)));
                int indexSize = 1 + (associations.Contents.Span[3] & 1);
                for (long left = fields.Number(1); left > 0; left--)
                {
                    // The top bit marks a property as essential, and they count from 1.
                    long index = fields.Number(indexSize) & ((1 << (8 * indexSize - 1)) - 1);
                    CountLink();
                    item?.Properties.Add(properties.ElementAtOrDefault((int)index - 1));
                }
            }
        }
    }

    private void ReadReferences(Box list)
    {
        foreach (Box reference in Box.All(list.Fields.Rest))
        {
            var fields = new BoxFields(reference.Contents);
            HeifItem? from = items.GetValueOrDefault(fields.Number(IdSize(list, wideFrom: 1)));
            for (long count = fields.Number(2); count > 0; count--)
            {
                CountLink();
                if (items.GetValueOrDefault(fields.Number(IdSize(list, wideFrom: 1))) is { } to)
                {
                    from?.References.Add((reference.Type, to));
                }
            }
        }
    }
}
