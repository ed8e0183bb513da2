using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Heif;

/// <summary>A picture, a tile or a piece of metadata in a <see cref="HeifFile"/>.</summary>
internal sealed record HeifItem(long Id, string Type, bool IsHidden)
{
    public List<Box> Properties { get; } = [];

    public List<(string Kind, HeifItem Item)> References { get; } = [];

    /// <summary>Its tiles, or whatever else it is made from.</summary>
    public IEnumerable<HeifItem> Sources => Refers("dimg");

    /// <summary>The pictures whose alpha, depth or other map it is.</summary>
    public IEnumerable<HeifItem> Accompanies => Refers("auxl");

    public bool IsThumbnail => Refers("thmb").Any();

    /// <summary>Whether its colours have been multiplied by its alpha.</summary>
    public bool IsPremultiplied => Refers("prem").Any();

    /// <summary>Whether it is made from other pictures: as their grid, as one turned or cropped, or as layers.</summary>
    public bool IsDerived => Type is "grid" or "iden" or "iovl";

    public Box Property(string type) => Properties.Find(box => box.Type == type);

    public (long Width, long Height) Size()
    {
        Box size = Property("ispe");
        BoxFields fields = size.Exists ? size.Fields : throw Unreadable.Damaged("a picture in it has no size");
        long width = fields.Number(4);
        long height = fields.Number(4);
        return (width, height);
    }

    private IEnumerable<HeifItem> Refers(string kind) => References.Where(one => one.Kind == kind).Select(one => one.Item);
}
