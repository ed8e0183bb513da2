using System.Text.RegularExpressions;

namespace ImageEnhancement.Cli.Video;

/// <summary>Carries a clip's tags over. What a container drops is found by reading the result, not by knowing each container.</summary>
internal sealed partial class ClipTags(Clip clip, ClipStream[] keptStreams, string container, bool strips)
{
    // MP4 has boxes of its own for these, which more players read. Any other needs QuickTime's list of keys.
    private static readonly string[] Mp4Tags =
        ["title", "artist", "album", "album_artist", "composer", "date", "comment", "genre", "copyright", "location", "creation_time"];

    private static readonly (string Type, string Name)[] SideData =
        [("Spherical Mapping", "the 360° projection"), ("Stereo 3D", "the arrangement of the stereo views")];

    private ClipStream[] Streams => [clip.Video, .. keptStreams];

    public List<string> Arguments(int clipInput)
    {
        string source = strips ? "-1" : $"{clipInput}";
        List<string> arguments = ["-map_metadata", source, "-map_chapters", source];
        foreach ((int output, ClipStream stream) in Streams.Index())
        {
            // An attachment cannot be written without its name and type.
            bool isKept = !strips || stream.Kind == "attachment";
            arguments.AddRange(isKept ? [$"-map_metadata:s:{output}", $"{clipInput}:s:{stream.Index}"] : []);
        }

        // The old picture's statistics are untrue of the new one, and its rotation is seen to elsewhere.
        IEnumerable<string> stale = clip.Video.Tags.Select(tag => tag.Key).Where(key => Technical().IsMatch(key));
        arguments.AddRange(stale.SelectMany(key => (string[])["-metadata:s:0", $"{key}="]));

        string? timecode = clip.Others.Prepend(clip.Video).Select(one => one.Tag("timecode")).OfType<string>().FirstOrDefault();
        arguments.AddRange(!strips && timecode is not null ? ["-metadata:s:0", $"timecode={timecode}"] : []);
        arguments.AddRange(strips && clip.Video.Tag("stereo_mode") is { } views ? ["-metadata:s:0", $"stereo_mode={views}"] : []);

        bool needsKeys = !strips && Personal(clip.Format).Any(tag => !Mp4Tags.Contains(tag.Key.Split('-')[0].ToLowerInvariant()));
        arguments.AddRange(container is "mp4" or "mov" ? ["-movflags", needsKeys ? "+faststart+use_metadata_tags" : "+faststart"] : []);
        return arguments;
    }

    public IEnumerable<string> MissingFrom(Clip written)
    {
        ClipStream[] writtenStreams = [written.Video, .. written.Others];
        IEnumerable<string> ofFile = Missing(clip.Format, written.Format).Select(key => $"the tag {key}");
        IEnumerable<string> ofStreams = Streams.Zip(writtenStreams)
            .SelectMany(pair => Missing(pair.First, pair.Second).Select(key => $"the tag {key} of the {pair.First.Kind} stream"));
        IEnumerable<string> ofPicture = SideData
            .Where(data => clip.Video.SideData(data.Type) is { } stated && stated["type"] is not ("2D" or "unspecified"))
            .Where(data => written.Video.SideData(data.Type) is null)
            .Select(data => data.Name);
        return strips ? ofPicture : [.. ofFile, .. ofStreams, .. ofPicture];
    }

    private static IEnumerable<KeyValuePair<string, string>> Personal(ClipStream stream) =>
        stream.Tags.Where(tag => !Technical().IsMatch(tag.Key) && tag.Value is not ("" or "und"));

    /// <summary>Containers rename some tags, and rewrite the values of others.</summary>
    private static IEnumerable<string> Missing(ClipStream before, ClipStream after) => Personal(before)
        .Where(tag => after.Tag(tag.Key) is null or "und" && !after.Tags.Any(other => other.Value == tag.Value))
        .Select(tag => tag.Key);

    [GeneratedRegex(
        "^(encoder|major_brand|minor_version|compatible_brands|handler_name|vendor_id|rotate|alpha_mode|software|" +
        "(duration|bps|number_of_frames|number_of_bytes|_statistics_\\w+)(-\\w+)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Technical();
}
