using System.Text.RegularExpressions;

namespace ImageEnhancement.Cli.Video;

/// <summary>That of the ffmpeg on the PATH, which need not be that of the ffprobe there.</summary>
internal sealed partial record FfmpegVersion(string Name)
{
    private static readonly Version OldestTested = new(5, 1);

    /// <summary>Builds from the development branch have no number, and are taken for recent.</summary>
    public bool HasFpsMode => Number().Match(Name) is not { Success: true } number || Version.Parse(number.Groups[1].Value) >= OldestTested;

    public static async Task<FfmpegVersion> AskAsync(CancellationToken cancellation)
    {
        Match stated = Statement().Match((await Ffmpeg.ReadAsync("ffmpeg", ["-version"], cancellation)).Output);
        return new(stated.Success ? stated.Groups[1].Value : "of unknown version");
    }

    /// <summary>For a run that failed, perhaps through no fault of the video.</summary>
    public IOException Failure(FfmpegLog log, string otherwise) => new(log.RefusedAnOption
        ? $"FFmpeg {Name} is too old, or lacks a part that is needed: {log.Cause}. Put {OldestTested} or later first on the PATH."
        : $"{otherwise}: {log.Cause}.");

    [GeneratedRegex(@"version (\S+)")]
    private static partial Regex Statement();

    [GeneratedRegex(@"^n?(\d{1,3}\.\d{1,3})")]
    private static partial Regex Number();
}
