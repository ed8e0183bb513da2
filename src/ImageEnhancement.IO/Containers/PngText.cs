using System.IO.Compression;
using System.Text;

namespace ImageEnhancement.IO.Containers;

/// <summary>The three kinds of text chunk: plain, compressed and international.</summary>
internal static class PngText
{
    private const int LongestKeyword = 79;
    private const int LongestText = 16 << 20;

    /// <summary>Null for any other chunk.</summary>
    public static string? KeywordOf(PngChunk chunk) =>
        chunk.Type is "tEXt" or "zTXt" or "iTXt" && chunk.Data.Span.IndexOf((byte)0) is > 0 and <= LongestKeyword and var length
            ? Encoding.Latin1.GetString(chunk.Data.Span[..length])
            : null;

    /// <summary>Null if it is malformed or too long.</summary>
    public static byte[]? TextOf(PngChunk chunk)
    {
        ReadOnlySpan<byte> rest = chunk.Data.Span[(chunk.Data.Span.IndexOf((byte)0) + 1)..];
        if (chunk.Type != "iTXt")
        {
            return chunk.Type == "tEXt" ? rest.ToArray() : rest.IsEmpty ? null : Inflated(rest[1..]);
        }

        // Two flags, a language and a translated keyword come first.
        int language = rest.Length < 2 ? -1 : rest[2..].IndexOf((byte)0);
        int translation = language < 0 ? -1 : rest[(language + 3)..].IndexOf((byte)0);
        int start = language + translation + 4;
        return translation < 0 ? null : rest[0] == 0 ? rest[start..].ToArray() : Inflated(rest[start..]);
    }

    public static PngChunk International(string keyword, byte[] text) =>
        new("iTXt", (byte[])[.. Encoding.Latin1.GetBytes(keyword), 0, 0, 0, 0, 0, .. text]);

    /// <summary>ImageMagick's way to hold a block in text: its name, its length and hexadecimal digits, on separate lines.</summary>
    public static byte[]? RawProfile(byte[]? text)
    {
        string[] words = Encoding.Latin1.GetString(text ?? []).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string digits = string.Concat(words.Skip(2));
        return digits.Length > 0 && digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits) : null;
    }

    private static byte[]? Inflated(ReadOnlySpan<byte> data)
    {
        using var inflating = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
        using var text = new MemoryStream();
        byte[] buffer = new byte[1 << 14];
        try
        {
            for (int read; text.Length <= LongestText && (read = inflating.Read(buffer)) > 0;)
            {
                text.Write(buffer, 0, read);
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            return null;
        }

        return text.Length <= LongestText ? text.ToArray() : null;
    }
}
