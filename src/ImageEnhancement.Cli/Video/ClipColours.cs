namespace ImageEnhancement.Cli.Video;

/// <summary>How YUV codes stand for colours.</summary>
internal readonly record struct Coding(YuvMatrix Matrix, YuvRange Range)
{
    public string RangeName => Range == YuvRange.Full ? "pc" : "tv";

    /// <summary>As a stream's tag.</summary>
    public string MatrixTag => Matrix switch { YuvMatrix.Bt601 => "smpte170m", YuvMatrix.Bt709 => "bt709", _ => "bt2020nc" };

    /// <summary>Options of the scale filter. Null stands for RGB.</summary>
    public static string Scaling(Coding? from, Coding? to)
    {
        bool hasRgb = from is null || to is null;
        string Side(string side, Coding? coding) => coding is not { } yuv
            ? ""
            : $"{side}_range={yuv.RangeName}:" + (hasRgb ? $"{side}_color_matrix={yuv.Matrix.ToString().ToLowerInvariant()}:" : "");

        return Side("in", from) + Side("out", to) + "flags=bicubic"
            + (hasRgb ? "+accurate_rnd+full_chroma_int+full_chroma_inp" : from != to ? "+accurate_rnd" : "");
    }
}

/// <summary>The colours of a clip's frames as they are decoded, enhanced and written. RGB video becomes YUV of limited range.</summary>
internal sealed class ClipColours
{
    private const int ShortestHighDefinition = 720;

    private readonly Clip clip;
    private readonly List<Tag> tags = [];

    public ClipColours(Clip clip, VideoCodec codec)
    {
        this.clip = clip;
        ToneMapping = ToneMapping.For(clip);
        Decoded = new(DecodedMatrix, !clip.IsRgb && IsFullRange ? YuvRange.Full : YuvRange.Limited);
        Enhanced = ToneMapping is null ? Decoded : new(YuvMatrix.Bt709, YuvRange.Limited);
        Written = Enhanced with { Range = codec.RangeFor(Enhanced.Range) };

        bool isConverted = clip.IsRgb || ToneMapping is not null;
        bool statesRange = isConverted || IsFullRange || Written != Enhanced || clip.Colour("color_range") is not null;
        Add("range", "color_range", "-color_range", "range", statesRange ? Written.RangeName : null);
        Add("matrix", "color_space", "-colorspace", "colorspace", isConverted ? Written.MatrixTag : clip.Colour("color_space"));
        Add("primaries", "color_primaries", "-color_primaries", "color_primaries", Own("color_primaries"));
        Add("transfer curve", "color_transfer", "-color_trc", "color_trc", Own("color_transfer"));
    }

    /// <summary>Null for ordinary video.</summary>
    public ToneMapping? ToneMapping { get; }

    public Coding Decoded { get; }

    public Coding Enhanced { get; }

    public Coding Written { get; }

    /// <summary>Raw frames carry no tags, so they are stated again, for the frames by this filter and for the encoder.</summary>
    public string TaggingFilter => "setparams=field_mode=prog" + string.Concat(tags.Select(tag => $":{tag.Parameter}={tag.Value}"));

    public IEnumerable<string> EncoderArguments => tags
        .SelectMany(tag => (string[])[tag.Option, AsOption(tag.Option, tag.Value)])
        .Concat(clip.Colour("chroma_location") is { } location ? ["-chroma_sample_location", location] : []);

    private YuvMatrix DecodedMatrix => clip.Colour("color_space") switch
    {
        "smpte170m" or "bt470bg" or "fcc" => YuvMatrix.Bt601,
        "bt2020nc" or "bt2020c" => YuvMatrix.Bt2020,
        null or "gbr" when ToneMapping is not null => YuvMatrix.Bt2020,
        null when Math.Min(clip.Width, clip.Height) < ShortestHighDefinition => YuvMatrix.Bt601,
        _ => YuvMatrix.Bt709,
    };

    /// <summary>Without a tag, FFmpeg takes grey and JPEG's formats for full range.</summary>
    private bool IsFullRange => clip.Colour("color_range") is { } range
        ? range == "pc"
        : clip.IsGrey || clip.PixelFormat.StartsWith("yuvj", StringComparison.Ordinal);

    /// <summary>Full range without its tag would be clipped by every player.</summary>
    public bool WouldBeClipped(Clip written) => Written.Range == YuvRange.Full && written.Video["color_range"] != "pc";

    /// <summary>Limited range goes without saying.</summary>
    public IEnumerable<string> MissingFrom(Clip written) => tags
        .Where(tag => tag.Parameter != "range" && clip.Colour(tag.Property) is not null and not "gbr")
        .Where(tag => written.Video[tag.Property] is null)
        .Select(tag => $"the tag of the colours' {tag.Name} ({tag.Value})");

    private static string AsOption(string option, string value) =>
        (option, value) switch { ("-color_trc", "bt470m") => "gamma22", ("-color_trc", "bt470bg") => "gamma28", _ => value };

    private string? Own(string property) => ToneMapping is null ? clip.Colour(property) : "bt709";

    private void Add(string name, string property, string option, string parameter, string? value) =>
        tags.AddRange(value is null ? [] : [new Tag(name, property, option, parameter, value)]);

    /// <summary>A tag as a person, ffprobe, an encoder and the setparams filter call it, and its value.</summary>
    private sealed record Tag(string Name, string Property, string Option, string Parameter, string Value);
}
