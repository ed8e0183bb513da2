using System.Text;

namespace ImageEnhancement.IO.Heif;

/// <summary>What a HEIC holds beside its main picture.</summary>
internal static class Companions
{
    /// <summary>The names of what the main picture, in 8 bits, leaves out.</summary>
    public static IEnumerable<string> LeftOut(HeifFile file, HeifItem primary)
    {
        int bits = file.PrimaryParts.Max(part => HevcSetup.Of(part)?.Bits ?? 0);
        HashSet<long> tiles = [.. file.Items.SelectMany(item => item.Sources).Select(item => item.Id)];
        string?[] names =
        [
            bits > 8 ? $"the bits beyond 8 (it has {bits})" : null,
            file.HasSequence ? "the sequence of pictures" : null,
            file.HasVideo ? "the motion photo's video" : null,
            .. file.Items.Where(item => item.Id != primary.Id && !item.IsThumbnail).Select(item => NameOf(item, tiles.Contains(item.Id))),
        ];
        return names.OfType<string>();
    }

    public static bool IsAlpha(HeifItem item) => PurposeOf(item) is var urn && (urn.Contains("auxid:1") || urn.Contains(":alpha"));

    private static string PurposeOf(HeifItem item) => Encoding.Latin1.GetString(item.Property("auxC").Contents.Span);

    private static string? NameOf(HeifItem item, bool isTile) =>
        item.Type == "tmap" ? "the gain map"
        : item.Accompanies.Any() ? NameOfMap(item)
        : (item.Type == "hvc1" || item.IsDerived) && !item.IsHidden && !isTile ? "the second view or other pictures"
        : null;

    /// <summary>Null for alpha, which is kept, and for a thumbnail.</summary>
    private static string? NameOfMap(HeifItem item) => PurposeOf(item) switch
    {
        var urn when IsAlpha(item) || urn.Contains("thumbnail") => null,
        var urn when urn.Contains("gainmap") => "the gain map",
        var urn when urn.Contains("auxid:2") || urn.Contains("depth") => "the depth map",
        _ => "the mattes or other maps for editing",
    };
}
