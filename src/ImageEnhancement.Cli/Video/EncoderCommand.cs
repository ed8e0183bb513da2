namespace ImageEnhancement.Cli.Video;

/// <summary>The arguments of the FFmpeg process that takes the frames back, and all else from the clip.</summary>
internal sealed class EncoderCommand(Transcoding plan, string output)
{
    // By the order in which Arguments names them.
    private const int FramesInput = 0;
    private const int ClipInput = 1;

    // The first option keeps FFmpeg from moving the first frame to zero, ahead of its sound.
    private static readonly string[] Frames = ["-seek_timestamp", "1", "-f", "nut", "-i", "pipe:0"];

    public string[] Arguments => ["-v", "level+warning", "-y", .. Frames, .. Ffmpeg.Input(plan.Input), .. Output(), .. DiscardedOutput()];

    /// <summary>The picture is the first stream, and the others follow it.</summary>
    private string[] Output() =>
    [
        .. Picture(),
        .. plan.Others.Arguments(ClipInput),
        .. plan.Tags.Arguments(ClipInput),
        "-max_muxing_queue_size", "100000",
        "-f", plan.Container,
        Ffmpeg.FileUrl(output),
    ];

    private string[] Picture() =>
    [
        "-map", $"{FramesInput}:v",
        "-vf", string.Join(',', Filters()),
        .. plan.EveryFrame(plan.WrittenTicks),
        .. plan.ThreadLimit,
        .. plan.Codec.Arguments(plan.Wishes.Quality),
        .. plan.Colours.EncoderArguments,
    ];

    private string[] DiscardedOutput() => Ffmpeg.Discard(ClipInput, plan.Others.Kept.Length > 0 ? [plan.Clip.Video] : []);

    private string[] Filters()
    {
        ClipColours colours = plan.Colours;
        Coding? given = plan.Frames.IsRgb ? null : colours.Enhanced;
        return given == colours.Written
            ? [colours.TaggingFilter]
            : [$"scale={Coding.Scaling(given, colours.Written)}", $"format={plan.Codec.PixelFormat}", colours.TaggingFilter];
    }
}
