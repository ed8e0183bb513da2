using System.Text.RegularExpressions;

namespace ImageEnhancement.Cli;

/// <summary>Eases a method across photos, as across the frames of a video. Each folder is a sequence of its own.</summary>
internal sealed partial class PhotoSequence
{
    private const int MostDigits = 20;

    // Sixty photos. Slower than for video, since a passing car fills a whole frame of a time-lapse and is gone in the next.
    private static readonly TimeSpan ResponseTime = TimeSpan.FromSeconds(2);

    private readonly VideoEnhancer video;
    private readonly IEnhancer blended;
    private readonly DiskNames names;
    private string? folder;

    public PhotoSequence(Choice choice, bool temporalDenoising, DiskNames names)
    {
        this.names = names;
        video = new(choice.Method) { ResponseTime = ResponseTime, TemporalDenoising = temporalDenoising };
        blended = choice.Blend(video);
    }

    /// <summary>Numbers count by their value, so that 9 comes before 10.</summary>
    public List<FilePair> InNameOrder(List<FilePair> files) =>
        [.. files.OrderBy(FolderOf, StringComparer.Ordinal).ThenBy(SortingName, StringComparer.Ordinal)];

    public IEnhancer For(FilePair file)
    {
        if (folder != FolderOf(file))
        {
            folder = FolderOf(file);
            video.Reset();
        }

        return blended;
    }

    private static string SortingName(FilePair file) =>
        Digits().Replace(Path.GetFileName(file.Input), number => number.Value.PadLeft(MostDigits, '0'));

    private string? FolderOf(FilePair file) => Path.GetDirectoryName(names.Of(file.Input));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
