namespace ImageEnhancement.Cli.Video;

/// <summary>The matrix, range and tags of a clip's frames. RGB video becomes YUV of limited range.</summary>
internal sealed class ClipColours(Clip clip)
{
    private const int ShortestHighDefinition = 720;

    public YuvMatrix Matrix => clip.Video["color_space"] switch
    {
        "smpte170m" or "bt470bg" or "fcc" => YuvMatrix.Bt601,
        "bt2020nc" or "bt2020c" => YuvMatrix.Bt2020,
        null when Math.Min(clip.Width, clip.Height) < ShortestHighDefinition => YuvMatrix.Bt601,
        _ => YuvMatrix.Bt709,
    };

    public YuvRange Range => StatedRange == "pc" ? YuvRange.Full : YuvRange.Limited;

    /// <summary>Options of the scale filter that leave YUV as it is, and convert from or to RGB by this matrix.</summary>
    public string Scaling(bool fromRgb, bool toRgb) => string.Join(':', new[] { fromRgb ? null : "in", toRgb ? null : "out" }
        .OfType<string>()
        .Select(side => $"{side}_range={StatedRange ?? "tv"}" + (fromRgb || toRgb ? $":{side}_color_matrix={MatrixName}" : ""))
        .Append(fromRgb || toRgb ? "flags=bicubic+accurate_rnd+full_chroma_int+full_chroma_inp" : "flags=bicubic"));

    /// <summary>Raw frames carry no tags, so they are stated again, for the frames by this filter and for the encoder.</summary>
    public string TaggingFilter => "setparams=field_mode=prog" + string.Concat(Tags.Select(tag => $":{tag.Parameter}={tag.Value}"));

    public IEnumerable<string> EncoderArguments => Tags
        .SelectMany(tag => (string[])[tag.Option, AsOption(tag.Option, tag.Value!)])
        .Concat(clip.Video["chroma_location"] is { } location ? ["-chroma_sample_location", location] : []);

    private string MatrixName => Matrix.ToString().ToLowerInvariant();

    private string? StatedRange => clip.IsRgb ? "tv"
        : clip.Video["color_range"] ?? (clip.PixelFormat.StartsWith("yuvj", StringComparison.Ordinal) ? "pc" : null);

    private IEnumerable<(string Option, string Parameter, string? Value)> Tags => new[]
    {
        ("-color_range", "range", StatedRange),
        ("-colorspace", "colorspace", !clip.IsRgb ? clip.Video["color_space"] : Matrix == YuvMatrix.Bt709 ? "bt709" : "smpte170m"),
        ("-color_primaries", "color_primaries", clip.Video["color_primaries"]),
        ("-color_trc", "color_trc", clip.Video["color_transfer"]),
    }.Where(tag => tag.Item3 is not null);

    private static string AsOption(string option, string value) =>
        (option, value) switch { ("-color_trc", "bt470m") => "gamma22", ("-color_trc", "bt470bg") => "gamma28", _ => value };
}
