namespace ImageEnhancement.Cli.Video;

/// <summary>The arguments of the FFmpeg process that gives raw frames, each with its time.</summary>
internal sealed class DecoderCommand(Transcoding plan)
{
    private const int ClipInput = 0;

    private readonly Clip clip = plan.Clip;

    public string[] Arguments => ["-v", "level+info", "-nostats", "-nostdin", .. Input(), .. FramesOutput(), .. DiscardedOutput()];

    private List<string> Input()
    {
        List<string> arguments = [.. plan.ThreadLimit];
        if (plan.KeepsRotationTag)
        {
            arguments.Add("-noautorotate");
        }

        if (clip.Fields is not null)
        {
            // Building the filters anew for another size would drop the frame that the deinterlacer holds.
            arguments.AddRange("-reinit_filter", "0");
        }

        arguments.AddRange(Ffmpeg.Input(plan.Input));
        return arguments;
    }

    private string[] FramesOutput() =>
    [
        .. Ffmpeg.Map(ClipInput, clip.Video),
        "-map_metadata", "-1",
        "-map_chapters", "-1",
        "-vf", string.Join(',', Filters()),
        .. plan.EveryFrame(plan.DecodedTicks),
        "-c:v", "rawvideo",
        "-f", "nut",
        "-write_index", "0",
        "pipe:1",
    ];

    private string[] DiscardedOutput() => Ffmpeg.Discard(ClipInput, plan.Others.Kept.Where(stream => stream.Kind != "attachment"));

    private List<string> Filters()
    {
        (int width, int height) = plan.Size;
        ClipColours colours = plan.Colours;
        FrameFormat frames = plan.Frames;
        Coding? wanted = frames.IsRgb ? null : colours.Enhanced;

        // Padding rounds an odd side of 4:2:0 down, so such a picture passes through 4:4:4. HDR stays YUV until it is tone-mapped.
        bool isOdd = (width | height) % 2 == 1;
        (string format, Coding? coding) = colours.ToneMapping is not null ? ("yuv444p10le", colours.Decoded)
            : frames.IsRgb ? ("gbrp16le", wanted)
            : (isOdd ? frames.Name.Replace("420", "444") : frames.Name, wanted);
        string scaling = Coding.Scaling(clip.IsRgb ? null : colours.Decoded, coding) + (clip.Fields is null ? "" : ":interl=1");

        // The first reports each decoded frame, so that they can be counted.
        List<string> filters =
        [
            "showinfo=checksum=0",
            $"scale={width}:{height}:force_original_aspect_ratio=decrease:eval=frame:{scaling}",
            $"format={format}",
            $"pad={width}:{height}:-1:-1:eval=frame",
        ];
        if (clip.Fields is { } firstField)
        {
            filters.Add($"bwdif=mode=send_frame:parity={firstField}");
        }

        if (plan.IsPadded)
        {
            filters.Add($"pad={frames.Layout.Width}:{frames.Layout.Height}");
            filters.Add($"fillborders=right={width % 2}:bottom={height % 2}:mode=smear");
        }

        if (colours.ToneMapping is { } mapping)
        {
            string primaries = clip.Colour("color_primaries") ?? "bt2020";
            filters.AddRange(mapping.Filters(primaries, colours.Decoded.MatrixTag, colours.Decoded.RangeName, format));
            coding = colours.Enhanced;
        }

        if (format != frames.Name)
        {
            filters.AddRange($"scale={Coding.Scaling(coding, wanted)}", $"format={frames.Name}");
        }

        return filters;
    }
}
