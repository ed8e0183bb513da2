using ImageEnhancement.IO.Containers;
using ImageEnhancement.IO.Tiff;

namespace ImageEnhancement.IO.Metadata;

/// <summary>What travels with the pixels, and the names of what could not.</summary>
internal sealed record PhotoMetadata
{
    private const int FirstTurnedOrientation = 5;

    public byte[]? Icc { get; init; }

    /// <summary>A PNG's own way of saying what <see cref="Icc"/> says, which was then made from these.</summary>
    public PngChunk[] ColourChunks { get; init; } = [];

    /// <summary>A TIFF structure, without the identifier that JPEG puts before it.</summary>
    public byte[]? Exif { get; init; }

    public byte[]? Xmp { get; init; }

    public byte[]? Iptc { get; init; }

    public byte[]? Comment { get; init; }

    public Resolution? Resolution { get; init; }

    /// <summary>Text and other chunks that only PNG can hold.</summary>
    public PngChunk[] PngChunks { get; init; } = [];

    /// <summary>The georeference and other tags that only TIFF can hold.</summary>
    public TiffEntry[] TiffTags { get; init; } = [];

    public string[] LeftOut { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    /// <summary>Notes that something was left out.</summary>
    public PhotoMetadata Without(params IEnumerable<string> names) => this with { LeftOut = [.. LeftOut.Union(names)] };

    public PhotoMetadata WithProfile(byte[]? icc) => this with { Icc = icc, ColourChunks = [] };

    /// <summary>Makes what was read from a file true of its pixels alone, turned upright to this size.</summary>
    public PhotoMetadata Refreshed(int orientation, int width, int height)
    {
        byte[]? exif = Exif is null ? null : ExifBlock.WithoutIdentifier(Exif);
        Resolution? resolution = Resolution is { IsDefault: false } || exif is null
            ? Resolution
            : ExifBlock.ResolutionOf(exif) ?? Resolution;
        if (orientation >= FirstTurnedOrientation && resolution is { } sideways)
        {
            resolution = new(sideways.Down, sideways.Across);
        }

        List<string> lost = [];
        PhotoMetadata refreshed = this with
        {
            Resolution = resolution,
            Exif = exif is null ? null : ExifBlock.Refreshed(exif, width, height, resolution, lost),
            Xmp = Xmp is { Length: > 0 } ? XmpPacket.Refreshed(Xmp, width, height, lost) : null,
            TiffTags = orientation == 1 ? TiffTags : Array.FindAll(TiffTags, tag => !TiffTag.IsGeographic(tag.Tag)),
        };
        return refreshed.Without(refreshed.TiffTags.Length < TiffTags.Length
            ? [.. lost, "the georeference, which the turn made untrue"]
            : lost);
    }
}
