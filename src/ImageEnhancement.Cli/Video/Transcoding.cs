namespace ImageEnhancement.Cli.Video;

/// <summary>What the user asked of a video.</summary>
/// <param name="Codec">Null to have one chosen.</param>
/// <param name="Quality">From 1 to 100; null for the usual.</param>
/// <param name="Strip">Whether to leave metadata out.</param>
/// <param name="NeedsUprightFrames">Whether the method works by position, so that a rotation cannot stay a tag.</param>
/// <param name="Threads">0 for all.</param>
internal sealed record VideoWishes(string? Codec, int? Quality, bool Strip, bool NeedsUprightFrames, int Threads);

/// <summary>
/// The arguments of the two FFmpeg processes. The decoder gives raw frames, each with its time. The encoder takes them back, and
/// takes the sound from the input. FFmpeg mends times that restart or leap, by the packets that it reads. So each process also reads
/// the other's streams, into nothing, and both mend alike.
/// </summary>
internal sealed class Transcoding
{
    private static readonly Version HasFpsMode = new(5, 1);

    private readonly string input;
    private readonly string container;
    private readonly VideoWishes wishes;
    private readonly VideoCodec codec;
    private readonly ClipColours colours;
    private readonly OtherStreams others;
    private readonly ClipTags tags;

    public Transcoding(Clip clip, FilePair file, Encoders encoders, VideoWishes wishes)
    {
        Clip = clip;
        this.wishes = wishes;
        input = file.Input;
        container = VideoFiles.ContainerOf(file.Output)!;
        codec = new(clip, container, encoders, wishes.Codec);
        colours = new(clip);
        others = new(clip, container, encoders);
        tags = new(clip, others.Kept, container, wishes.Strip);

        int Padded(int side) => side + (codec.NeedsEvenSides ? side % 2 : 0);
        var layout = new YuvLayout(Padded(Width), Padded(Height), codec.IsDeep ? YuvFormat.P010 : YuvFormat.I420);
        Frames = new(layout with { Matrix = colours.Matrix, Range = colours.Range }, IsRgb: codec.Sampling != "420");
    }

    public Clip Clip { get; }

    public FrameFormat Frames { get; }

    /// <summary>Otherwise the frames themselves are turned.</summary>
    public bool KeepsRotationTag => container is "mp4" or "mov" && !wishes.NeedsUprightFrames;

    /// <summary>The clip's own clock, made fine enough to mend its times on.</summary>
    public int TicksPerSecond
    {
        get
        {
            const int Fewest = 1000;
            int own = Clip.Video["time_base"]?.Split('/') is [_, var ticks] ? Math.Max((int)ClipStream.NumberOf(ticks), 1) : 1;
            return own > codec.MostTicksPerSecond ? codec.MostTicksPerSecond : own * ((Fewest + own - 1) / own);
        }
    }

    public string[] Decoder =>
    [
        "-v", "level+info", "-nostats", "-nostdin", .. ThreadLimit,
        .. KeepsRotationTag ? ["-noautorotate"] : (string[])[],

        // Building the filters anew for another size would drop the frame that the deinterlacer holds.
        .. Clip.Fields is null ? (string[])[] : ["-reinit_filter", "0"],
        .. Ffmpeg.Input(input),
        "-map", $"0:{Clip.Video.Index}", "-map_metadata", "-1", "-map_chapters", "-1", "-vf", string.Join(',', DecodingFilters()),
        .. EveryFrame, "-c:v", "rawvideo", "-f", "nut", "-write_index", "0", "pipe:1",
        .. Discarding(file: 0, others.Kept.Where(stream => stream.Kind != "attachment")),
    ];

    private bool IsTurned => !KeepsRotationTag && Math.Abs(Clip.Rotation) % 180 == 90;

    private int Width => IsTurned ? Clip.Height : Clip.Width;

    private int Height => IsTurned ? Clip.Width : Clip.Height;

    private bool IsPadded => (Frames.Layout.Width, Frames.Layout.Height) != (Width, Height);

    private bool HasSubtitles => Array.Exists(others.Kept, stream => stream.Kind == "subtitle");

    private string[] ThreadLimit => wishes.Threads > 0 ? ["-threads", $"{wishes.Threads}"] : [];

    private string[] EveryFrame =>
        [Clip.FfmpegVersion >= HasFpsMode ? "-fps_mode:v" : "-vsync", "passthrough", "-enc_time_base:v", $"1/{TicksPerSecond}"];

    public string[] Encoder(string output) =>
    [
        // The first option keeps FFmpeg from moving the first frame to zero, ahead of its sound.
        "-v", "level+warning", "-y", "-seek_timestamp", "1", "-f", "nut", "-i", "pipe:0", .. Ffmpeg.Input(input),
        "-map", "0:v", "-vf", (Frames.IsRgb ? $"scale={colours.Scaling(fromRgb: true, toRgb: false)},format={codec.PixelFormat}," : "")
            + colours.TaggingFilter,
        .. EveryFrame, .. ThreadLimit, .. codec.Arguments(wishes.Quality), .. colours.EncoderArguments,
        .. others.Arguments, .. tags.Arguments(), "-max_muxing_queue_size", "100000", "-f", container, Ffmpeg.FileUrl(output),
        .. Discarding(file: 1, others.Kept.Length > 0 ? [Clip.Video] : []),
    ];

    /// <summary>What the user should know of how the output differs.</summary>
    public IEnumerable<string> Notes(bool changesSize) => codec.Notes(wishes.Quality).Concat(new[]
    {
        IsPadded ? $"the picture was padded to even sides, {Frames.Layout.Width} × {Frames.Layout.Height}" : null,
        Clip.Fields is null ? null : "the video was deinterlaced",
        changesSize ? $"the picture changes its size on the way, and was scaled and padded to fit {Width} × {Height}" : null,
        wishes.Strip && HasSubtitles ? "subtitles were kept, and some cameras write the place there" : null,
    }.OfType<string>());

    public string[] LeftOutOf(Clip written) =>
        [.. others.LeftOut, .. Clip.HasAlpha ? ["the transparency"] : (string[])[], .. tags.MissingFrom(written)];

    private static string[] Discarding(int file, IEnumerable<ClipStream> streams) => streams.Any()
        ? [.. streams.SelectMany(stream => (string[])["-map", $"{file}:{stream.Index}"]), "-c", "copy", "-f", "null", "-"]
        : [];

    private IEnumerable<string> DecodingFilters()
    {
        // It reports each decoded frame, so that they can be counted.
        yield return "showinfo=checksum=0";

        // Padding rounds an odd side of 4:2:0 down, so such a picture passes through 4:4:4.
        bool isOdd = (Width | Height) % 2 == 1;
        string whole = Frames.IsRgb ? "gbrp16le" : isOdd ? Frames.Name.Replace("420", "444") : Frames.Name;
        string scaling = colours.Scaling(Clip.IsRgb, toRgb: Frames.IsRgb) + (Clip.Fields is null ? "" : ":interl=1");
        yield return $"scale={Width}:{Height}:force_original_aspect_ratio=decrease:eval=frame:{scaling},format={whole}";
        yield return $"pad={Width}:{Height}:-1:-1:eval=frame";
        if (Clip.Fields is { } firstField)
        {
            yield return $"bwdif=mode=send_frame:parity={firstField}";
        }

        if (IsPadded)
        {
            yield return $"pad={Frames.Layout.Width}:{Frames.Layout.Height},fillborders=right={Width % 2}:bottom={Height % 2}:mode=smear";
        }

        if (whole != Frames.Name)
        {
            yield return $"scale={colours.Scaling(Frames.IsRgb, Frames.IsRgb)},format={Frames.Name}";
        }
    }
}
