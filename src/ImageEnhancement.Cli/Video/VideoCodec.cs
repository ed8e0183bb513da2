namespace ImageEnhancement.Cli.Video;

/// <summary>The encoder for a clip's picture, with the depth and the colour sampling that it gets.</summary>
internal sealed class VideoCodec
{
    private static readonly string[] DeepCodecs = ["hevc", "vp9", "av1", "prores", "dnxhd", "ffv1"];

    private static readonly string[] GraphicsCardOnly = ["_vaapi", "_vulkan", "_d3d12va"];

    // These write the range into the stream itself. With others it depends on the container, the version and the player.
    private static readonly string[] StateFullRange = ["libx264", "libx265", "libvpx-vp9", "libaom-av1", "librav1e"];

    private readonly Clip clip;
    private readonly Encoder encoder;
    private readonly string container;

    /// <param name="clip">The input.</param>
    /// <param name="container">FFmpeg's name for the output's.</param>
    /// <param name="encoders">What there is to choose from.</param>
    /// <param name="wanted">The user's choice, if any.</param>
    public VideoCodec(Clip clip, string container, Encoders encoders, string? wanted)
    {
        this.clip = clip;
        this.container = container;
        string[] usual = container == "webm" ? ["vp9", "vp8", "av1"] : ["h264", "mpeg4"];
        IEnumerable<string> own = DeepCodecs.Where(codec => codec == clip.Video.Codec);
        string[] deep = clip.IsDeep ? [.. own, container == "webm" ? "vp9" : "hevc"] : [];
        encoder = wanted is not null
            ? encoders.Named(wanted)
            : encoders.FirstFor(deep.Concat(usual).Where(codec => VideoFiles.HoldsVideo(container, codec)))
                ?? throw new IOException($"this FFmpeg has no encoder for {container}. Name one with --codec, or write another container.");
        if (!VideoFiles.HoldsVideo(container, encoder.Codec))
        {
            throw new IOException($"{container} cannot hold {encoder.Codec}. Write .mkv, which holds most codecs.");
        }

        if (Array.Exists(GraphicsCardOnly, suffix => encoder.Name.EndsWith(suffix, StringComparison.Ordinal)))
        {
            throw new IOException(
                $"{encoder.Name} takes frames only from a graphics card's own memory, which is not supported. " +
                $"Use --codec {Codec}, or a hardware encoder that takes ordinary frames, such as one for nvenc, qsv or videotoolbox.");
        }
    }

    /// <summary>H.264 is always 8-bit 4:2:0, since common players refuse its other kinds.</summary>
    public bool IsDeep => Codec is "prores" or "dnxhd" || (clip.IsDeep && DeepCodecs.Contains(Codec));

    public string Sampling => !IsDeep || encoder.Name == "libsvtav1" ? "420"
        : clip.PixelFormat.Contains("444") || (clip.IsRgb && clip.IsDeep) ? "444"
        : clip.PixelFormat.Contains("422") || Codec is "prores" or "dnxhd" ? "422"
        : "420";

    public string PixelFormat => $"yuv{Sampling}p{(IsDeep ? "10le" : "")}";

    public bool NeedsEvenSides => Codec is not ("vp8" or "vp9" or "ffv1");

    /// <summary>MPEG-4 counts time in 16 bits.</summary>
    public int MostTicksPerSecond => Codec == "mpeg4" ? 60_000 : 90_000;

    /// <summary>These have no clock but the frame rate.</summary>
    public bool CountsInFrames => Codec is "mpeg1video" or "mpeg2video";

    /// <summary>Why FFmpeg may have written what it cannot read.</summary>
    public string Doubt => Encoders.IsDependable(encoder)
        ? "Is the disk full?"
        : $"It seems that {container} cannot hold {Codec}, so try another container.";

    private string Codec => encoder.Codec;

    private string ProResProfile => clip.Video["profile"] switch { "Proxy" => "0", "LT" => "1", "Standard" => "2", _ => "3" };

    private bool HasQuality => Codec is not ("prores" or "dnxhd" or "ffv1");

    /// <summary>The range to write frames of this range in. A full one that lost its tag would be clipped.</summary>
    public YuvRange RangeFor(YuvRange frames) => Codec == "mjpeg" ? YuvRange.Full
        : StateFullRange.Contains(encoder.Name) || (Codec, container) is ("ffv1", "matroska") ? frames
        : YuvRange.Limited;

    public IEnumerable<string> Notes(int? quality)
    {
        if (clip.IsDeep && !IsDeep)
        {
            yield return $"the video was written as 8-bit 4:2:0 {Codec}, so it lost its depth";
        }
        else if (clip.IsDeep && Codec != clip.Video.Codec)
        {
            yield return $"the video was written as {Codec}, in 10 bits";
        }
        else if (clip.IsDeep && !clip.PixelFormat.Contains("10"))
        {
            yield return "the video was written in 10 bits";
        }

        if (CountsInFrames)
        {
            yield return $"{Codec} has a fixed rate, so each frame's time was rounded to that";
        }

        if (quality is not null && !HasQuality)
        {
            yield return $"--quality does not apply to {Codec}";
        }
    }

    public string[] Arguments(int? quality) =>
        ["-c:v", encoder.Name, "-pix_fmt", PixelFormat, .. Profile(), .. Reordering(), .. RateControl(quality)];

    /// <summary>x265 gives the frames of a clip shorter than its delay times that no container takes.</summary>
    private string[] Reordering() => encoder.Name == "libx265" && clip.Frames is > 0 and < 4 ? ["-x265-params", "bframes=0"] : [];

    private string[] Profile() => Codec switch
    {
        // Apple's players know HEVC only by this name.
        "hevc" when container is "mp4" or "mov" => ["-tag:v", "hvc1"],
        "mjpeg" => ["-strict:v", "unofficial"],
        "dnxhd" => ["-profile:v", Sampling == "444" ? "dnxhr_444" : "dnxhr_hqx"],
        "prores" => ["-profile:v", Sampling == "444" ? "4" : ProResProfile],
        _ => [],
    };

    /// <summary>Encoders with a rate factor have a good default. That of the others is a few hundred kilobits, whatever the size.</summary>
    private string[] RateControl(int? quality)
    {
        const int UsualQuality = 70;
        double Scaled(double worst, double best) => double.Lerp(worst, best, (quality ?? UsualQuality) / 100.0);
        string rateFactor = $"{Scaled(worst: 51, best: 10):0}";
        double bitsPerPixel = Math.Pow(2, Scaled(worst: -7, best: -1));
        string bitRate = $"{Math.Max(bitsPerPixel * clip.Width * clip.Height * clip.Rate.PerSecond, 10_000):0}";
        return encoder.Name switch
        {
            _ when !HasQuality => [],
            "libx264" or "libx265" or "libsvtav1" => quality is null ? [] : ["-crf", rateFactor],
            "libvpx-vp9" or "libaom-av1" => quality is null ? [] : ["-crf", rateFactor, "-b:v", "0"],
            "mpeg4" => ["-q:v", $"{Math.Pow(2, Scaled(worst: 4.9, best: 1)):0.#}"],
            _ => ["-b:v", bitRate],
        };
    }
}
