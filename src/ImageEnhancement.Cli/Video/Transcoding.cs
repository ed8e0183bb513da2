namespace ImageEnhancement.Cli.Video;

/// <summary>What the user asked of a video.</summary>
/// <param name="Codec">Null to have one chosen.</param>
/// <param name="Quality">From 1 to 100; null for the usual.</param>
/// <param name="Strip">Whether to leave metadata out.</param>
/// <param name="NeedsUprightFrames">Whether the method works by position, so that a rotation cannot stay a tag.</param>
/// <param name="Threads">0 for all.</param>
internal sealed record VideoWishes(string? Codec, int? Quality, bool Strip, bool NeedsUprightFrames, int Threads);

/// <summary>
/// What a <see cref="DecoderCommand"/> and an <see cref="EncoderCommand"/> agree on. FFmpeg mends times that restart or leap, by
/// the packets that it reads. So each process also reads the other's streams, into nothing, and both mend alike.
/// </summary>
internal sealed class Transcoding
{
    public Transcoding(Clip clip, FilePair file, Encoders encoders, FfmpegVersion version, VideoWishes wishes)
    {
        Version = version;
        Clip = clip;
        Wishes = wishes;
        Input = file.Input;
        Container = VideoFiles.ContainerOf(file.Output)!;
        Codec = new(clip, Container, encoders, wishes.Codec);
        Colours = new(clip, Codec);
        Others = new(clip, Container, encoders);
        Tags = new(clip, Others.Kept, Container, wishes.Strip);

        int Padded(int side) => side + (Codec.NeedsEvenSides ? side % 2 : 0);
        var layout = new YuvLayout(Padded(Size.Width), Padded(Size.Height), Codec.IsDeep ? YuvFormat.P010 : YuvFormat.I420);
        Frames = new(layout with { Matrix = Colours.Enhanced.Matrix, Range = Colours.Enhanced.Range }, IsRgb: Codec.Sampling != "420");
    }

    public Clip Clip { get; }

    public FfmpegVersion Version { get; }

    public VideoWishes Wishes { get; }

    public string Input { get; }

    public string Container { get; }

    public VideoCodec Codec { get; }

    public ClipColours Colours { get; }

    public OtherStreams Others { get; }

    public ClipTags Tags { get; }

    public FrameFormat Frames { get; }

    /// <summary>Otherwise the frames themselves are turned.</summary>
    public bool KeepsRotationTag => Container is "mp4" or "mov" && !Wishes.NeedsUprightFrames;

    /// <summary>Of the picture, before it is padded to even sides.</summary>
    public (int Width, int Height) Size =>
        !KeepsRotationTag && Math.Abs(Clip.Rotation) % 180 == 90 ? (Clip.Height, Clip.Width) : (Clip.Width, Clip.Height);

    public bool IsPadded => (Frames.Layout.Width, Frames.Layout.Height) != Size;

    /// <summary>The clip's own clock, made fine enough to mend its times on.</summary>
    public FrameRate DecodedTicks
    {
        get
        {
            const int Fewest = 1000;
            int own = Clip.Video["time_base"]?.Split('/') is [_, var ticks] ? Math.Max((int)ClipStream.NumberOf(ticks), 1) : 1;
            return new(own > Codec.MostTicksPerSecond ? Codec.MostTicksPerSecond : own * ((Fewest + own - 1) / own), Seconds: 1);
        }
    }

    public FrameRate WrittenTicks => Codec.CountsInFrames ? Clip.Rate.Reduced : DecodedTicks;

    public string[] ThreadLimit => Wishes.Threads > 0 ? ["-threads", $"{Wishes.Threads}"] : [];

    /// <summary>Options under which FFmpeg neither drops nor repeats a frame.</summary>
    public string[] EveryFrame(FrameRate ticks) =>
        [Version.HasFpsMode ? "-fps_mode:v" : "-vsync", "passthrough", "-enc_time_base:v", $"{ticks.Seconds}/{ticks.Frames}"];

    /// <summary>What the user should know of how the output differs.</summary>
    public IEnumerable<string> Notes(bool changesSize) => Codec.Notes(Wishes.Quality).Concat(new[]
    {
        Colours.ToneMapping is { } mapping ? $"the video was HDR ({mapping.Name}), and was tone-mapped to BT.709" : null,
        IsPadded ? $"the picture was padded to even sides, {Frames.Layout.Width} × {Frames.Layout.Height}" : null,
        Clip.Fields is null ? null : "the video was deinterlaced",
        changesSize ? $"the picture changes its size on the way, and was scaled and padded to fit {Size.Width} × {Size.Height}" : null,
        Wishes.Strip && Others.HasSubtitles ? "subtitles were kept, and some cameras write the place there" : null,
    }.OfType<string>());

    public string[] LeftOutOf(Clip written)
    {
        string[] transparency = Clip.HasAlpha ? ["the transparency"] : [];
        return [.. Others.LeftOut, .. transparency, .. Tags.MissingFrom(written), .. Colours.MissingFrom(written)];
    }
}
