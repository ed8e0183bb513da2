using System.Text;
using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Heif;

/// <summary>What must be known of a HEIC before it is decoded: its size, that it is whole, and what the decoder will pass over.</summary>
internal static class HeicCheck
{
    // Places in an HEVC configuration, "hvcC".
    private const int LumaDepthAt = 17;
    private const int LengthSizeAt = 21;

    // Tiles overhang the picture, but not by this much.
    private const int MostTiledOverStated = 4;
    private const int LargestUsualTile = 1024 * 1024;

    private static readonly byte[] RunOfZeros = new byte[16];

    /// <summary>Returns the names of what the main picture, in 8 bits, leaves out.</summary>
    public static string[] RequireWhole(HeifFile file, Action<long, long> checkSize)
    {
        HeifItem primary = file.Primary ?? throw (file.HasSequence
            ? Unreadable.Kind("it is a sequence of pictures without a still one. Take a frame out first, for example with FFmpeg.")
            : Unreadable.Damaged("it has no main picture"));
        (long width, long height) = SizeOf(primary);
        checkSize(width, height);

        HeifItem[] tiles = [.. primary.Refers("dimg")];
        double tiled = tiles.Select(SizeOf).Sum(size => (double)size.Width * size.Height);
        if (tiled > MostTiledOverStated * ((double)width * height + LargestUsualTile))
        {
            throw Unreadable.Damaged("its tiles are far larger than the picture");
        }

        Dictionary<long, HeifItem> parts = file.PrimaryParts.DistinctBy(item => item.Id).ToDictionary(item => item.Id);
        foreach ((long id, int pieces, ReadOnlyMemory<byte> data) in file.Extents())
        {
            if (pieces == 1 && parts.Remove(id, out HeifItem? part))
            {
                RequireSound(part, new(data), width, height);
            }
        }

        return [.. LeftOut(file, primary).Distinct()];
    }

    private static (long Width, long Height) SizeOf(HeifItem item) => item.Property("ispe") is { Type: not null, Fields: var size }
        ? (size.Number(4), size.Number(4))
        : throw Unreadable.Damaged("a picture in it has no size");

    /// <summary>HEVC has no checksum, and its decoder paints over what it cannot read. But the lengths of its units must add up.</summary>
    private static void RequireSound(HeifItem part, BoxFields data, long width, long height)
    {
        if (part.Type == "grid")
        {
            int size = (data.Bytes(4).Span[1] & 1) == 1 ? 4 : 2;
            if (data.Number(size) * data.Number(size) > width * height)
            {
                throw Unreadable.Damaged("its grid is larger than the picture");
            }
        }
        else if (part.Type == "hvc1" && part.Property("hvcC").Contents is { Length: > LengthSizeAt } configuration)
        {
            do
            {
                // A run of zeros cannot occur within a unit, and is what a lost stretch of a disk or a download leaves.
                ReadOnlySpan<byte> unit = data.Bytes(data.Number(1 + (configuration.Span[LengthSizeAt] & 3))).Span;
                if (unit.Length < 2 || unit[0] >= 0x80 || unit.IndexOf(RunOfZeros) >= 0)
                {
                    throw Unreadable.Damaged("a part of its pixels is missing");
                }
            }
            while (data.Rest.Span.ContainsAnyExcept((byte)0));
        }
    }

    private static IEnumerable<string> LeftOut(HeifFile file, HeifItem primary)
    {
        if (file.PrimaryParts.Max(BitsOf) is > 8 and var bits)
        {
            yield return $"the bits beyond 8 (it has {bits})";
        }

        if (file.HasSequence)
        {
            yield return "the sequence of pictures";
        }

        HashSet<long> tiles = [.. file.Items.SelectMany(item => item.Refers("dimg")).Select(item => item.Id)];
        foreach (HeifItem item in file.Items.Where(item => item.Id != primary.Id && !item.Refers("thmb").Any()))
        {
            string? name = item.Type == "tmap" ? "the gain map"
                : item.Refers("auxl").Any() ? NameOfCompanion(Encoding.Latin1.GetString(item.Property("auxC").Contents.Span))
                : item.Type is "hvc1" or "grid" or "iden" or "iovl" && !item.IsHidden && !tiles.Contains(item.Id)
                    ? "the second view or other pictures"
                : null;
            if (name is not null)
            {
                yield return name;
            }
        }
    }

    private static int BitsOf(HeifItem item) =>
        item.Property("hvcC").Contents is { Length: > LumaDepthAt } configuration ? 8 + (configuration.Span[LumaDepthAt] & 7) : 0;

    /// <summary>Null for alpha, which is kept, and for a thumbnail.</summary>
    private static string? NameOfCompanion(string urn) =>
        urn.Contains("auxid:1") || urn.Contains(":alpha") || urn.Contains("thumbnail") ? null
        : urn.Contains("gainmap") ? "the gain map"
        : urn.Contains("auxid:2") || urn.Contains("depth") ? "the depth map"
        : "the mattes or other maps for editing";
}
