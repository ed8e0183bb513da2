using System.Buffers.Binary;

namespace ImageEnhancement.IO.Codecs;

internal enum FileKind
{
    Unknown,
    Jpeg,
    Png,
    Tiff,
    WebP,
    Bmp,
    Gif,
    Avif,
    Heic,
}

/// <summary>Tells a file by its first bytes. Only the decoder for that kind ever sees it.</summary>
internal static class Signature
{
    public const int Length = 64;

    public static FileKind KindOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xD8, 0xFF, ..] => FileKind.Jpeg,
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => FileKind.Png,
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => FileKind.Tiff,
        [(byte)'B', (byte)'M', _, _, _, _, _, _, _, _, _, _, _, _, >= 12 and <= 124, 0, 0, 0, ..] => FileKind.Bmp,
        _ when start.StartsWith("GIF87a"u8) || start.StartsWith("GIF89a"u8) => FileKind.Gif,
        { Length: >= 12 } when start.StartsWith("RIFF"u8) && start[8..].StartsWith("WEBP"u8) => FileKind.WebP,
        _ when HasBrand(start, "avif"u8) || HasBrand(start, "avis"u8) => FileKind.Avif,
        _ when HasBrand(start, "hei"u8) || HasBrand(start, "hev"u8) || HasBrand(start, "mif1"u8) => FileKind.Heic,
        _ => FileKind.Unknown,
    };

    /// <summary>Animations of which the decoder shows only the still picture, without a word.</summary>
    public static bool HidesFrames(FileKind kind, ReadOnlySpan<byte> file)
    {
        if (kind != FileKind.Png)
        {
            return kind == FileKind.Avif && HasBrand(file, "avis"u8);
        }

        for (long at = 8; at + 12 <= file.Length; at += 12L + BinaryPrimitives.ReadUInt32BigEndian(file[(int)at..]))
        {
            ReadOnlySpan<byte> chunk = file[((int)at + 4)..];
            if (chunk.StartsWith("acTL"u8))
            {
                return BinaryPrimitives.ReadUInt32BigEndian(chunk[4..]) > 1;
            }
        }

        return false;
    }

    private static bool HasBrand(ReadOnlySpan<byte> start, ReadOnlySpan<byte> brand) =>
        start.Length >= 12 && start[4..].StartsWith("ftyp"u8) &&
        start[8..(int)Math.Clamp(BinaryPrimitives.ReadUInt32BigEndian(start), 12, Math.Min(start.Length, Length))].IndexOf(brand) >= 0;
}
