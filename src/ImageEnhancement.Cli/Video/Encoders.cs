using System.Text.RegularExpressions;

namespace ImageEnhancement.Cli.Video;

/// <summary>One of FFmpeg's encoders, and the codec that it writes.</summary>
internal sealed record Encoder(string Name, string Codec);

/// <summary>The encoders that this build of FFmpeg has. Builds differ, mostly for reasons of licence.</summary>
internal sealed partial class Encoders
{
    // Software encoders, best first. One for hardware is listed even where that is absent, so it is used only when named.
    private static readonly string[] Dependable =
    [
        "libx264", "libopenh264", "libx265", "libvpx-vp9", "libvpx", "libsvtav1", "libaom-av1", "librav1e", "prores_ks", "prores",
        "dnxhd", "ffv1", "mpeg4", "libopus", "libvorbis", "opus",
    ];

    private readonly ILookup<bool, Encoder> byIsVideo;

    private Encoders(string list) => byIsVideo = Line().Matches(list).ToLookup(
        line => line.Groups["kind"].Value == "V",
        line => new Encoder(line.Groups["name"].Value, line.Groups[line.Groups["codec"].Success ? "codec" : "name"].Value));

    public static async Task<Encoders> AskAsync(CancellationToken cancellation) =>
        new((await Ffmpeg.ReadAsync("ffmpeg", ["-encoders"], cancellation)).Output);

    public static bool IsDependable(Encoder encoder) => Dependable.Contains(encoder.Name);

    /// <summary>The best encoder of the first of these codecs that has one.</summary>
    public Encoder? FirstFor(params IEnumerable<string> codecs) => codecs
        .SelectMany(codec => Dependable.SelectMany(name => byIsVideo.SelectMany(all => all).Where(one => one == new Encoder(name, codec))))
        .FirstOrDefault();

    /// <summary>A video encoder, by its codec's name or its own.</summary>
    public Encoder Named(string name) => FirstFor(name) is { } best && byIsVideo[true].Contains(best)
        ? best
        : byIsVideo[true].FirstOrDefault(encoder => encoder.Name == name)
            ?? throw new IOException($"this FFmpeg has no encoder for '{name}'. Choose from: {string.Join(", ", Choices)}.");

    private IEnumerable<string> Choices => byIsVideo[true].Where(IsDependable).Select(one => one.Codec).Distinct();

    [GeneratedRegex(@"^ (?<kind>[VA])\S{5} (?<name>\w\S*) .*?(\(codec (?<codec>\w+)\))?\r?$", RegexOptions.Multiline)]
    private static partial Regex Line();
}
