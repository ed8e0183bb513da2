using System.Text;
using System.Text.Unicode;
using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Containers;

/// <summary>Reads and writes a PNG's metadata chunks, before or after its pixels, but for those on colour.</summary>
internal static class PngMetadata
{
    private const string XmpKeyword = "XML:com.adobe.xmp";
    private const string CommentKeyword = "Comment";
    private const int HeaderEnd = PngChunk.SignatureLength + 25;
    private const byte PerMetre = 1;

    public static PhotoMetadata Read(byte[] file)
    {
        var metadata = new PhotoMetadata();
        List<PngChunk> kept = [];
        HashSet<string> parsed = [];
        foreach (PngChunk chunk in PngChunk.All(file))
        {
            // Only the first of a kind is unpacked, which bounds the work.
            string? keyword = PngText.KeywordOf(chunk);
            if (parsed.Add(keyword ?? chunk.Type) && With(metadata, chunk, keyword) is { } richer)
            {
                metadata = richer;
            }
            else if (chunk.IsSafeToCopy && char.IsAsciiLetterLower(chunk.Type[0]) && !IsOutdated(chunk.Type, keyword))
            {
                kept.Add(chunk.Detached());
            }
        }

        return metadata with { PngChunks = [.. kept] };
    }

    public static string NameOf(PngChunk chunk) =>
        PngText.KeywordOf(chunk) is { } keyword ? $"the PNG text '{keyword}'" : $"the PNG chunk {chunk.Type}";

    /// <summary>Puts metadata into a PNG that has only a profile and a resolution.</summary>
    public static byte[] Write(byte[] file, PhotoMetadata metadata)
    {
        List<PngChunk> added = [.. metadata.ColourChunks, .. metadata.PngChunks];
        added.AddRange(metadata.Exif is { } exif ? [new("eXIf", exif)] : []);
        added.AddRange(metadata.Xmp is { } xmp ? [PngText.International(XmpKeyword, xmp)] : []);
        added.AddRange(metadata.Comment is { } comment ? [PngText.International(CommentKeyword, AsUtf8(comment))] : []);
        if (added.Count == 0)
        {
            return file;
        }

        using var output = new MemoryStream(file.Length + ushort.MaxValue);
        output.Write(file, 0, HeaderEnd);
        added.ForEach(chunk => chunk.WriteTo(output));
        output.Write(file.AsSpan(HeaderEnd));
        return output.ToArray();
    }

    public static bool IsAnimated(byte[] file) =>
        PngChunk.All(file).FirstOrDefault(chunk => chunk.Type == "acTL") is { Data.Length: >= 4 } control && control.Number(0) > 1;

    /// <summary>Null if the chunk holds nothing that other formats have a place for.</summary>
    private static PhotoMetadata? With(PhotoMetadata metadata, PngChunk chunk, string? keyword) => (keyword ?? chunk.Type) switch
    {
        "eXIf" => metadata with { Exif = chunk.Data.ToArray() },
        "pHYs" when chunk.Data.Length == 9 => metadata with
        {
            Resolution = Resolution.Of(chunk.Number(0), chunk.Number(1), chunk.Data.Span[8] == PerMetre ? Resolution.MetresPerInch : 0),
        },
        "caBX" => metadata.Without("the content credentials (C2PA)"),
        "gmAP" or "gdAT" => metadata.Without("the gain map"),
        XmpKeyword when PngText.TextOf(chunk) is { } xmp => metadata with { Xmp = xmp },
        CommentKeyword when PngText.TextOf(chunk) is { } text => metadata with { Comment = text },
        "Raw profile type exif" or "Raw profile type APP1" when PngText.RawProfile(PngText.TextOf(chunk)) is { } exif =>
            metadata with { Exif = metadata.Exif ?? exif },
        "Raw profile type xmp" when PngText.RawProfile(PngText.TextOf(chunk)) is { } xmp => metadata with { Xmp = metadata.Xmp ?? xmp },
        _ => null,
    };

    /// <summary>Second copies, and ImageMagick's echoes of EXIF, would contradict the block that is kept up to date.</summary>
    private static bool IsOutdated(string type, string? keyword) =>
        type is "eXIf" or "pHYs" || keyword == XmpKeyword || keyword?.StartsWith("exif:", StringComparison.Ordinal) == true;

    private static byte[] AsUtf8(byte[] text) =>
        Encoding.UTF8.GetBytes((Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text).Replace("\0", ""));
}
