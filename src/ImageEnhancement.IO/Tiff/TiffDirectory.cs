using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Tiff;

/// <summary>The tags of one picture.</summary>
/// <param name="Entries">Those that are sound.</param>
/// <param name="LinkPosition">Where the offset of the next directory lies.</param>
/// <param name="Next">That offset; 0 for none.</param>
internal sealed record TiffDirectory(IReadOnlyList<TiffEntry> Entries, long LinkPosition, long Next)
{
    public const int Inch = 2;
    public const int Centimetre = 3;

    public TiffEntry? this[ushort tag] => Entries.FirstOrDefault(entry => entry.Tag == tag);

    public long? Number(ushort tag) => this[tag]?.Numbers().Cast<long?>().FirstOrDefault();

    public Resolution? Resolution() => Metadata.Resolution.Of(
        this[TiffTag.XResolution]?.AsFraction ?? 0,
        this[TiffTag.YResolution]?.AsFraction ?? 0,
        (Number(TiffTag.ResolutionUnit) ?? Inch) switch { Inch => 1, Centimetre => Metadata.Resolution.CentimetresPerInch, _ => 0 });
}
