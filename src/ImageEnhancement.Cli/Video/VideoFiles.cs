namespace ImageEnhancement.Cli.Video;

/// <summary>Tells videos by their names.</summary>
internal static class VideoFiles
{
    public const string WritableNames = ".mp4, .mov, .mkv or .webm";

    private static readonly string[] ReadOnlyExtensions =
        [".avi", ".mts", ".m2ts", ".ts", ".mpg", ".mpeg", ".3gp", ".wmv", ".flv", ".ogv", ".mxf", ".y4m"];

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

    /// <summary>Whether a container takes a stream of sound as it is.</summary>
    public static bool Holds(string container, string codec) => container switch
    {
        "webm" => codec is "opus" or "vorbis",
        "matroska" => codec is not ("pcm_bluray" or "pcm_dvd"),
        _ => codec is "aac" or "mp3" or "ac3" or "eac3" or "alac"
            || (container == "mov" && codec is "pcm_s16le" or "pcm_s16be" or "pcm_s24le" or "pcm_s24be"),
    };
}
