using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Tiff;

/// <summary>A page of a TIFF, with its place among all the file's directories.</summary>
internal sealed record TiffPage(int Index, TiffDirectory Tags);

/// <summary>Tells the pages of a TIFF from its thumbnails, masks and smaller copies, and a camera's raw file from a picture.</summary>
internal static class TiffPages
{
    private const int SmallerCopy = 1;
    private const int Mask = 4;
    private const int OldSmallerCopy = 2;
    private const int ColourFilterArray = 32803;
    private const int LinearRaw = 34892;

    public static List<TiffPage> Of(byte[] file)
    {
        TiffReader reader = TiffReader.Open(file) ?? throw Unreadable.Damaged("the header is incomplete");
        List<TiffDirectory> chain = reader.Chain();
        IEnumerable<TiffDirectory> children = (chain[0][TiffTag.SubDirectories]?.Numbers() ?? []).Select(reader.At);
        if (file.AsSpan(8).StartsWith("CR\u0002"u8) || chain.Concat(children).Any(IsRaw))
        {
            throw Unreadable.CameraRaw();
        }

        List<TiffPage> pages = [];
        foreach ((int index, TiffDirectory tags) in chain.Index())
        {
            // Some writers leave a link to nowhere after their last page.
            bool isPicture = index == 0 || tags[TiffTag.Width] is not null || chain[index - 1].Next >= file.Length;
            if (isPicture && !IsMarkedAsExtra(tags) && !IsUnmarkedLevel(tags, index == 0 ? null : chain[index - 1]))
            {
                pages.Add(new(index, tags));
            }
        }

        return pages.Count > 0 ? pages
            : chain[0][TiffTag.SubDirectories] is null ? [new(0, chain[0])]
            : throw Unreadable.Kind(
                "its main picture lies in a sub-directory behind a preview, as in a camera raw file. Export it as a plain TIFF.");
    }

    private static bool IsRaw(TiffDirectory tags) =>
        (tags[TiffTag.DngVersion] ?? tags[TiffTag.CfaPattern]) is not null
            || tags.Number(TiffTag.Photometric) is ColourFilterArray or LinearRaw;

    private static bool IsMarkedAsExtra(TiffDirectory tags) =>
        ((tags.Number(TiffTag.SubfileKind) ?? 0) & (SmallerCopy | Mask)) != 0 || tags.Number(TiffTag.OldSubfileKind) == OldSmallerCopy;

    /// <summary>A tiled picture of half or a quarter the size of the one before it is a level of a pyramid.</summary>
    private static bool IsUnmarkedLevel(TiffDirectory tags, TiffDirectory? before)
    {
        bool Shrinks(ushort side, int factor) =>
            before?.Number(side) / factor - tags.Number(side) is 0 or -1 && tags.Number(side) < before?.Number(side);

        return tags[TiffTag.TileOffsets] is not null
            && ((Shrinks(TiffTag.Width, 2) && Shrinks(TiffTag.Height, 2)) || (Shrinks(TiffTag.Width, 4) && Shrinks(TiffTag.Height, 4)));
    }
}
