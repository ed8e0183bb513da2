using System.ComponentModel;
using System.Text;
using System.Text.RegularExpressions;
using CliWrap;

namespace ImageEnhancement.Cli.Video;

/// <summary>How a run of FFmpeg ended.</summary>
/// <param name="ExitCode">Zero for success.</param>
/// <param name="FirstError">Null if it reported none.</param>
internal sealed record FfmpegResult(int ExitCode, string? FirstError)
{
    public string Cause => (FirstError ?? $"FFmpeg ended with code {ExitCode}").TrimEnd('.');
}

/// <summary>Runs the programs of FFmpeg that are on the PATH.</summary>
internal static partial class Ffmpeg
{
    // Formats that hold their own data. A playlist could name any other file or address.
    private const string Containers = "mov,matroska,avi,mpegts,mpeg,flv,asf,ogg,mxf,nut,ivf,dv,yuv4mpegpipe";

    /// <summary>A path in a form that FFmpeg cannot take for an option or a protocol.</summary>
    public static string FileUrl(string path) => $"file:{Path.GetFullPath(path)}";

    public static string[] Input(string path) => ["-protocol_whitelist", "file", "-format_whitelist", Containers, "-i", FileUrl(path)];

    public static async Task<(FfmpegResult Result, string Output)> ReadAsync(
        string program, string[] arguments, CancellationToken cancellation)
    {
        var output = new StringBuilder();
        FfmpegResult result =
            await RunAsync(program, arguments, PipeSource.Null, PipeTarget.ToStringBuilder(output, Encoding.UTF8), cancellation);
        return (result, output.ToString());
    }

    /// <summary>Cancelling kills the process, and waits until it is gone.</summary>
    public static async Task<FfmpegResult> RunAsync(
        string program, string[] arguments, PipeSource input, PipeTarget output, CancellationToken cancellation)
    {
        string? firstError = null;
        try
        {
            CommandResult result = await CliWrap.Cli.Wrap(program)
                .WithArguments(["-v", "error", .. arguments])
                .WithStandardInputPipe(input)
                .WithStandardOutputPipe(output)
                .WithStandardErrorPipe(PipeTarget.ToDelegate(line => firstError ??= Source().Replace(line, ""), Encoding.UTF8))
                .WithValidation(CommandResultValidation.None)
                .ExecuteAsync(cancellation);
            return new(result.ExitCode, firstError);
        }
        catch (Win32Exception exception)
        {
            throw new IOException(
                $"video needs FFmpeg, and {program} is not on the PATH. Install it with 'sudo apt install ffmpeg', " +
                "'brew install ffmpeg' or 'winget install ffmpeg'.",
                exception);
        }
    }

    [GeneratedRegex(@"^(\[[^\]]* @ \w+\] |file:.*: )+")]
    private static partial Regex Source();
}
