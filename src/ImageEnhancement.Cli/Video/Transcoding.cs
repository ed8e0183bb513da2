namespace ImageEnhancement.Cli.Video;

/// <summary>
/// The arguments of the two FFmpeg processes. Frames pass between them as raw YUV in the NUT container, which carries each one's
/// own time, so the sound stays in step at a varying frame rate.
/// </summary>
/// <param name="Clip">The input.</param>
/// <param name="Input">Its path.</param>
/// <param name="Container">FFmpeg's name for the output's.</param>
/// <param name="NeedsUprightFrames">
/// Whether the method works by position, so that a rotation must be applied rather than kept as a tag.
/// </param>
/// <param name="Quality">From 1 to 100; null for the encoder's own.</param>
/// <param name="Strip">Whether to leave metadata out.</param>
/// <param name="Threads">0 for all.</param>
internal sealed record Transcoding(
    Clip Clip, string Input, string Container, bool NeedsUprightFrames, int? Quality, bool Strip, int Threads)
{
    private const int ShortestHighDefinition = 720;

    // The constant rate factors that qualities of 0 and 100 stand for.
    private const double WorstRateFactor = 51, BestRateFactor = 10;

    // Given exactly minus a broadcast stream's start, FFmpeg would start each process at its own first packet instead.
    private const double Nudge = 2e-6;

    private static readonly Version HasFpsMode = new(5, 1);
    private static readonly string[] TextSubtitles = ["subrip", "ass", "ssa", "mov_text", "webvtt", "text"];

    public YuvLayout Layout =>
        new(IsTurned ? Clip.Height : Clip.Width, IsTurned ? Clip.Width : Clip.Height, Clip.IsDeep ? YuvFormat.P010 : YuvFormat.I420)
        {
            Matrix = Clip["color_space"] switch
            {
                "smpte170m" or "bt470bg" or "fcc" => YuvMatrix.Bt601,
                "bt2020nc" or "bt2020c" => YuvMatrix.Bt2020,
                null when Math.Min(Clip.Width, Clip.Height) < ShortestHighDefinition => YuvMatrix.Bt601,
                _ => YuvMatrix.Bt709,
            },
            Range = Range == "pc" ? YuvRange.Full : YuvRange.Limited,
        };

    /// <summary>What the output will lack.</summary>
    public IEnumerable<string> LeftOut => Clip.Others.Where(stream => CodecFor(stream) is null)
        .Select(stream => $"the {stream.Kind} stream {stream.Index} ({stream.Codec})")
        .Concat(Clip.HasAlpha ? ["the transparency"] : []);

    public string[] Decoder =>
    [
        "-nostdin", "-copyts", .. ThreadLimit, .. KeepsRotationTag ? ["-noautorotate"] : (string[])[], .. FromZero,
        "-map", $"0:{Clip.Index}", "-map_metadata", "-1", "-map_chapters", "-1",
        "-vf", $"scale={Layout.Width}:{Layout.Height}:{Conversion},format={FrameFormat}",
        .. Timing, "-c:v", "rawvideo", "-f", "nut", "-write_index", "0", "pipe:1",
    ];

    /// <summary>Otherwise the frames themselves are turned.</summary>
    public bool KeepsRotationTag => Container is "mp4" or "mov" && !NeedsUprightFrames;

    private bool IsTurned => !KeepsRotationTag && Math.Abs(Clip.Rotation) % 180 == 90;

    private bool IsRgb => Clip["color_space"] == "gbr" || Clip["pix_fmt"] is { } name
        && (name.Contains("rgb") || name.Contains("bgr") || name.Contains("gbr"));

    private string? Range =>
        IsRgb ? "tv" : Clip["color_range"] ?? (Clip["pix_fmt"]?.StartsWith("yuvj", StringComparison.Ordinal) == true ? "pc" : null);

    private string Conversion => IsRgb
        ? $"out_range=tv:out_color_matrix={Layout.Matrix.ToString().ToLowerInvariant()}"
        : $"in_range={Range ?? "tv"}:out_range={Range ?? "tv"}";

    private string FrameFormat => Clip.IsDeep ? "yuv420p10le" : "yuv420p";

    private string[] ThreadLimit => Threads > 0 ? ["-threads", $"{Threads}"] : [];

    /// <summary>Both processes move the clip's start to zero by the same amount, which keeps its streams' offsets.</summary>
    private string[] FromZero => ["-itsoffset", $"{Nudge - Clip.StartTime:0.######}", .. Ffmpeg.Input(Input)];

    private string[] Timing =>
        [Clip.FfmpegVersion >= HasFpsMode ? "-fps_mode:v" : "-vsync", "vfr", "-enc_time_base:v", Clip["time_base"] ?? "0"];

    private (string Option, string Parameter, string? Value)[] ColourTags =>
    [
        ("-color_range", "range", Range),
        ("-colorspace", "colorspace", !IsRgb ? Clip["color_space"] : Layout.Matrix == YuvMatrix.Bt709 ? "bt709" : "smpte170m"),
        ("-color_primaries", "color_primaries", Clip["color_primaries"]),
        ("-color_trc", "color_trc", Clip["color_transfer"]),
    ];

    public string[] Encoder(string output)
    {
        List<string> arguments =
            ["-y", "-copyts", "-f", "nut", "-i", "pipe:0", .. FromZero, "-map", "0:v", .. Timing, .. ThreadLimit, .. Picture()];
        foreach ((int index, ClipStream stream) in Clip.Others.Where(stream => CodecFor(stream) is not null).Index())
        {
            arguments.AddRange(["-map", $"1:{stream.Index}", $"-c:{index + 1}", CodecFor(stream)!]);
        }

        arguments.AddRange(["-map_metadata", Strip ? "-1" : "1", "-map_chapters", Strip ? "-1" : "1"]);
        return [.. arguments, "-f", Container, Ffmpeg.FileUrl(output)];
    }

    private List<string> Picture()
    {
        // Raw frames carry no tags, so they are stated again, for the frames and for the encoder.
        (string Option, string Parameter, string? Value)[] tags = Array.FindAll(ColourTags, tag => tag.Value is not null);
        string fields = Clip["field_order"] switch { "tt" or "tb" => "tff", "bb" or "bt" => "bff", _ => "prog" };
        List<string> arguments =
            ["-vf", $"setparams=field_mode={fields}" + string.Concat(tags.Select(tag => $":{tag.Parameter}={tag.Value}"))];
        arguments.AddRange(tags.SelectMany(tag => (string[])[tag.Option, AsOption(tag.Option, tag.Value!)]));
        arguments.AddRange(fields != "prog" && Container != "webm" ? ["-flags:v", "+ildct+ilme"] : []);
        arguments.AddRange(Clip["chroma_location"] is { } location ? ["-chroma_sample_location", location] : []);
        arguments.AddRange(Quality is { } quality ? ["-crf", $"{double.Lerp(WorstRateFactor, BestRateFactor, quality / 100.0):0}"] : []);

        // H.264 has no 4:2:0 of an odd size.
        bool isOdd = (Clip.Width | Clip.Height) % 2 == 1 && Container != "webm";
        return [.. arguments, "-pix_fmt", isOdd ? FrameFormat.Replace("420", "444") : FrameFormat];
    }

    private static string AsOption(string option, string value) =>
        (option, value) switch { ("-color_trc", "bt470m") => "gamma22", ("-color_trc", "bt470bg") => "gamma28", _ => value };

    /// <summary>Null for a stream that the output cannot take.</summary>
    private string? CodecFor(ClipStream stream) => (stream.Kind, Container) switch
    {
        ("audio", _) when stream.Codec == "unknown" => null,
        ("audio", _) => VideoFiles.Holds(Container, stream.Codec) ? "copy" : Container == "webm" ? "libopus" : "aac",
        ("subtitle", "matroska") => stream.Codec == "mov_text" ? "srt" : "copy",
        ("subtitle", _) when TextSubtitles.Contains(stream.Codec) => Container == "webm" ? "webvtt" : "mov_text",
        ("attachment", "matroska") => "copy",
        _ => null,
    };
}
