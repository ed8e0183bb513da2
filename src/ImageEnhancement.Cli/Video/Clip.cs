using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ImageEnhancement.Cli.Video;

/// <summary>What ffprobe says of a video file.</summary>
internal sealed partial class Clip
{
    private const double UsualRate = 30;

    private readonly JsonNode video;
    private readonly JsonNode? format;

    private Clip(JsonNode probe)
    {
        JsonNode[] streams = [.. probe["streams"]?.AsArray().OfType<JsonNode>() ?? []];
        video = Array.Find(streams, stream => Text(stream["codec_type"]) == "video" && Number(stream["disposition"]?["attached_pic"]) != 1)
            ?? throw new IOException("it has no video.");
        format = probe["format"];
        Others = [.. streams.Where(stream => stream != video).Select(stream =>
            new ClipStream((int)Number(stream["index"]), Text(stream["codec_type"]) ?? "data", Text(stream["codec_name"]) ?? "unknown"))];

        // Builds from the development branch have no number, and are recent.
        Match number = VersionNumber().Match(Text(probe["program_version"]?["version"]) ?? "");
        FfmpegVersion = number.Success ? Version.Parse(number.Groups[1].Value) : new(int.MaxValue, 0);
    }

    public Version FfmpegVersion { get; }

    /// <summary>Sound, subtitles and whatever else is in the file.</summary>
    public ClipStream[] Others { get; }

    public int Index => (int)Number(video["index"]);

    /// <summary>As stored, before any rotation.</summary>
    public int Width => (int)Number(video["width"]);

    public int Height => (int)Number(video["height"]);

    public double StartTime => Number(format?["start_time"]);

    public double FramesPerSecond =>
        new[] { Number(video["avg_frame_rate"]), Number(video["r_frame_rate"]), UsualRate }.First(rate => rate is >= 0.01 and <= 10_000);

    /// <summary>An estimate; 0 if the file gives none.</summary>
    public double Frames => Number(video["nb_frames"]) is > 0 and var frames ? frames : Number(format?["duration"]) * FramesPerSecond;

    public bool IsDeep => DeepFormat().IsMatch(this["pix_fmt"] ?? "");

    public bool HasAlpha => AlphaFormat().IsMatch(this["pix_fmt"] ?? "") || Number(video["tags"]?["alpha_mode"]) == 1;

    /// <summary>Anticlockwise, in degrees.</summary>
    public int Rotation => (int)Math.Round(Number(SideData("Display Matrix")?["rotation"]));

    /// <summary>The nine numbers that turn or flip the picture for display; none if it is shown as it is stored.</summary>
    public int[] DisplayMatrix =>
    [
        .. (Text(SideData("Display Matrix")?["displaymatrix"]) ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Where(word => !word.EndsWith(':'))
            .Select(word => (int)Number(word)),
    ];

    /// <summary>Null for ordinary video.</summary>
    public string? HdrName => this["color_transfer"] switch
    {
        "smpte2084" => "PQ",
        "arib-std-b67" => "HLG",
        _ => SideData("DOVI configuration record") is null ? null : "Dolby Vision",
    };

    /// <summary>A property of the video stream; null where it is not stated.</summary>
    public string? this[string property] =>
        Text(video[property]) is { } text and not ("unknown" or "unspecified" or "reserved") ? text : null;

    public static async Task<Clip> ProbeAsync(string path, CancellationToken cancellation)
    {
        string[] arguments = ["-of", "json", "-show_streams", "-show_format", "-show_program_version", .. Ffmpeg.Input(path)];
        (FfmpegResult result, string json) = await Ffmpeg.ReadAsync("ffprobe", arguments, cancellation);
        return result.ExitCode == 0 && JsonNode.Parse(json) is { } probe
            ? new(probe)
            : throw new IOException($"it is damaged, or not a video that FFmpeg can read: {result.Cause}.");
    }

    private static string? Text(JsonNode? node) => node?.ToString();

    /// <summary>Reads a number or a fraction; 0 for anything else.</summary>
    private static double Number(JsonNode? node)
    {
        static double Part(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : 0;

        return (Text(node) ?? "").Split('/') is var parts && parts is [var over, var under]
            ? Part(over) / Math.Max(Part(under), 1)
            : Part(parts[0]);
    }

    private JsonNode? SideData(string type) =>
        video["side_data_list"]?.AsArray().FirstOrDefault(data => Text(data?["side_data_type"]) == type);

    [GeneratedRegex(@"^n?(\d{1,3}\.\d{1,3})")]
    private static partial Regex VersionNumber();

    [GeneratedRegex("(9|10|12|14|16|48|64)[lb]e$")]
    private static partial Regex DeepFormat();

    [GeneratedRegex("^(yuva|ya|gbrap|argb|abgr|rgba|bgra)")]
    private static partial Regex AlphaFormat();
}

/// <summary>A stream of a clip, with FFmpeg's names for its kind and its codec.</summary>
internal sealed record ClipStream(int Index, string Kind, string Codec);
