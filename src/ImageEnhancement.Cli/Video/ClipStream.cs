using System.Globalization;
using System.Text.Json.Nodes;

namespace ImageEnhancement.Cli.Video;

/// <summary>What ffprobe says of one stream of a file, of the file as a whole, or of a packet.</summary>
internal sealed class ClipStream(JsonNode? node)
{
    public int Index => (int)Number("index");

    public string Kind => this["codec_type"] ?? "data";

    public string Codec => this["codec_name"] ?? "unknown";

    public bool IsCover => NumberOf(node?["disposition"]?["attached_pic"]) == 1;

    public IEnumerable<KeyValuePair<string, string>> Tags =>
        node?["tags"]?.AsObject().Select(tag => KeyValuePair.Create(tag.Key, tag.Value?.ToString() ?? "")) ?? [];

    /// <summary>Null where it is not stated.</summary>
    public string? this[string property] =>
        node?[property]?.ToString() is { } text and not ("unknown" or "unspecified" or "reserved") ? text : null;

    /// <summary>Reads a number or a fraction; 0 for anything else.</summary>
    public static double NumberOf(JsonNode? value) => (value?.ToString() ?? "").Split('/') is var parts && parts is [var over, var under]
        ? Parse(over) / Math.Max(Parse(under), 1)
        : Parse(parts[0]);

    public double Number(string property) => NumberOf(node?[property]);

    public string? Tag(string name) => Tags.FirstOrDefault(tag => tag.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    public ClipStream? SideData(string type) =>
        node?["side_data_list"]?.AsArray().Select(data => new ClipStream(data)).FirstOrDefault(data => data["side_data_type"] == type);

    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : 0;
}
