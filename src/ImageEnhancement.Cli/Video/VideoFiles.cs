namespace ImageEnhancement.Cli.Video;

/// <summary>Tells videos by their names.</summary>
internal static class VideoFiles
{
    public const string WritableNames = ".mp4, .mov, .mkv or .webm";

    private static readonly string[] ReadOnlyExtensions =
    [
        ".avi", ".mts", ".m2ts", ".ts", ".mpg", ".mpeg", ".m2v", ".vob", ".3gp", ".3g2", ".wmv", ".asf", ".flv", ".ogv", ".mxf", ".y4m",
        ".dv", ".dav", ".h264", ".264", ".h265", ".265", ".hevc", ".mjpeg", ".mjpg", ".ivf", ".nut", ".rm", ".wtv",
    ];

    public static bool IsVideo(string path) =>
        ContainerOf(path) is not null || ReadOnlyExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>FFmpeg's name for the container; null if it is not one that is written.</summary>
    public static string? ContainerOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".MP4" or ".M4V" => "mp4",
        ".MOV" => "mov",
        ".MKV" => "matroska",
        ".WEBM" => "webm",
        _ => null,
    };

    /// <summary>False only where that is known, since a codec that the user names is FFmpeg's to judge.</summary>
    public static bool HoldsVideo(string container, string codec) => container switch
    {
        "webm" => codec is "vp8" or "vp9" or "av1",
        "mp4" => codec is not ("vp8" or "prores" or "dnxhd" or "ffv1"),
        "mov" => codec is not ("vp8" or "vp9" or "av1"),
        _ => true,
    };

    /// <summary>Whether a container takes a stream of sound as it is.</summary>
    public static bool HoldsSound(string container, string codec) => container switch
    {
        "webm" => codec is "opus" or "vorbis",
        "matroska" => codec is "aac" or "mp3" or "mp2" or "ac3" or "eac3" or "alac" or "flac" or "opus" or "vorbis" or "dts" or "truehd"
            or "pcm_u8" or "pcm_s16le" or "pcm_s16be" or "pcm_s24le" or "pcm_s24be" or "pcm_s32le" or "pcm_f32le",
        _ => codec is "aac" or "mp3" or "ac3" or "eac3" or "alac"
            || (container == "mov" && codec is "pcm_s16le" or "pcm_s16be" or "pcm_s24le" or "pcm_s24be"),
    };
}
