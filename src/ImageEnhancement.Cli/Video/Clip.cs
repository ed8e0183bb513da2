using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ImageEnhancement.Cli.Video;

/// <summary>What ffprobe says of a video file.</summary>
internal sealed partial class Clip
{
    private const int PacketsToTime = 200;
    private const int PacketsToDecode = 2;

    private readonly ClipStream[] firstPackets;

    private Clip(JsonNode probe)
    {
        ClipStream[] ListOf(string name) => [.. probe[name]?.AsArray().Select(node => new ClipStream(node)) ?? []];
        ClipStream[] streams = ListOf("streams");
        Video = Array.Find(streams, stream => stream is { Kind: "video", IsCover: false }) ?? throw new IOException("it has no video.");
        Others = Array.FindAll(streams, stream => stream != Video);
        Format = new(probe["format"]);
        firstPackets = ListOf("packets");
        Rate = FrameRate.Of(TimesOf(Video), Video.Number("avg_frame_rate"), Video.Number("r_frame_rate"));
        Fields = Video["field_order"] switch { "tt" or "tb" => "tff", "bb" or "bt" => "bff", _ => null };

        // Builds from the development branch have no number, and are recent.
        Match number = VersionNumber().Match(probe["program_version"]?["version"]?.ToString() ?? "");
        FfmpegVersion = number.Success ? Version.Parse(number.Groups[1].Value) : new(int.MaxValue, 0);
    }

    public Version FfmpegVersion { get; }

    public ClipStream Video { get; }

    /// <summary>Sound, subtitles and whatever else is in the file.</summary>
    public ClipStream[] Others { get; }

    public ClipStream Format { get; }

    public FrameRate Rate { get; }

    /// <summary>Which field comes first, in FFmpeg's words; null for progressive video.</summary>
    public string? Fields { get; private set; }

    /// <summary>As FFmpeg gives the frames, before any rotation. From version 7.1 it applies the container's cropping.</summary>
    public int Width => (int)(Video.Number("width") - Cropped("crop_left") - Cropped("crop_right"));

    public int Height => (int)(Video.Number("height") - Cropped("crop_top") - Cropped("crop_bottom"));

    /// <summary>An estimate; 0 if the file gives none.</summary>
    public double Frames => Video.Number("nb_frames") is > 0 and var frames ? frames : Format.Number("duration") * Rate.PerSecond;

    public string PixelFormat => Video["pix_fmt"] ?? "";

    public bool IsDeep => DeepFormat().IsMatch(PixelFormat);

    public bool IsRgb => Video["color_space"] == "gbr" || RgbFormat().IsMatch(PixelFormat);

    public bool IsGrey => GreyFormat().IsMatch(PixelFormat);

    public bool HasAlpha => AlphaFormat().IsMatch(PixelFormat) || Video.Tag("alpha_mode") == "1";

    public bool IsTransportStream => Format["format_name"] == "mpegts";

    /// <summary>A transport stream is whole packets, and FFmpeg passes over the stump of one in silence.</summary>
    public bool EndsWithinAPacket => IsTransportStream && Array.TrueForAll([188, 192, 204], packet => Format.Number("size") % packet != 0);

    /// <summary>Anticlockwise, in degrees.</summary>
    public int Rotation => (int)Math.Round(Video.SideData("Display Matrix")?.Number("rotation") ?? 0);

    /// <summary>The nine numbers that turn or flip the picture for display; none if it is shown as it is stored.</summary>
    public int[] DisplayMatrix =>
    [
        .. (Video.SideData("Display Matrix")?["displaymatrix"] ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Where(word => !word.EndsWith(':'))
            .Select(word => (int)ClipStream.NumberOf(word)),
    ];

    /// <summary>In seconds. A stream that is not among the first packets was trimmed as the picture was.</summary>
    public double FirstTimeOf(ClipStream stream) => TimesOf(stream).Concat(TimesOf(Video)).FirstOrDefault();

    public static async Task<Clip> ProbeAsync(string path, CancellationToken cancellation)
    {
        string[] packets = ["-show_entries", "packet=stream_index,pts_time", "-read_intervals", $"%+#{PacketsToTime}"];
        Task<JsonNode> streams = AskAsync(path, ["-show_streams", "-show_format", "-show_program_version", .. packets], cancellation);

        // DV and some others say only in their frames that they are interlaced.
        string[] fields = ["-show_entries", "frame=interlaced_frame,top_field_first", "-read_intervals", $"%+#{PacketsToDecode}"];
        Task<JsonNode> frames = AskAsync(path, ["-select_streams", "V:0", .. fields], cancellation);
        await Task.WhenAll(streams, frames);

        var clip = new Clip(await streams);
        var first = new ClipStream((await frames)["frames"]?.AsArray().FirstOrDefault());
        clip.Fields ??= first.Number("interlaced_frame") == 0 ? null : first.Number("top_field_first") == 0 ? "bff" : "tff";
        return clip;
    }

    /// <summary>Reads a written file through, and gives each stream's "nb_read_packets".</summary>
    public static async Task<Clip> CountAsync(string path, CancellationToken cancellation) =>
        new(await AskAsync(path, ["-show_streams", "-show_format", "-count_packets"], cancellation));

    private static async Task<JsonNode> AskAsync(string path, string[] questions, CancellationToken cancellation)
    {
        string[] arguments = ["-of", "json", .. questions, .. Ffmpeg.Input(path)];
        (FfmpegLog log, string json) = await Ffmpeg.ReadAsync("ffprobe", arguments, cancellation);
        return log.ExitCode == 0 && JsonNode.Parse(json) is { } answer
            ? answer
            : throw new IOException(log.Cause.Contains("whitelist", StringComparison.Ordinal)
                ? "it is a playlist or of a rare format, which is not opened for safety. Convert it with FFmpeg first."
                : $"it is damaged, or not a video that FFmpeg can read: {log.Cause}.");
    }

    private IEnumerable<double> TimesOf(ClipStream stream) => firstPackets
        .Where(packet => packet.Number("stream_index") == stream.Index && packet["pts_time"] is not null)
        .Select(packet => packet.Number("pts_time"));

    private double Cropped(string side) => Video.SideData("Frame Cropping")?.Number(side) ?? 0;

    [GeneratedRegex(@"^n?(\d{1,3}\.\d{1,3})")]
    private static partial Regex VersionNumber();

    [GeneratedRegex("(9|10|12|14|16|48|64)[lb]e$")]
    private static partial Regex DeepFormat();

    [GeneratedRegex("rgb|bgr|gbr|pal8")]
    private static partial Regex RgbFormat();

    [GeneratedRegex("^(gray|ya|mono)")]
    private static partial Regex GreyFormat();

    [GeneratedRegex("^(yuva|ya|gbrap|argb|abgr|rgba|bgra)")]
    private static partial Regex AlphaFormat();
}
