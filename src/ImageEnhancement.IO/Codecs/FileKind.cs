using System.Buffers.Binary;
using ImageEnhancement.IO.Containers;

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
    CameraRaw,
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
        _ when IsCameraRaw(start) => FileKind.CameraRaw,
        _ when start.StartsWith("GIF87a"u8) || start.StartsWith("GIF89a"u8) => FileKind.Gif,
        { Length: >= 12 } when start.StartsWith("RIFF"u8) && start[8..].StartsWith("WEBP"u8) => FileKind.WebP,
        _ when HasBrand(start, "avif"u8) || HasBrand(start, "avis"u8) => FileKind.Avif,
        _ when HasBrand(start, "hei"u8) || HasBrand(start, "hev"u8) || HasBrand(start, "mif1"u8) => FileKind.Heic,
        _ => FileKind.Unknown,
    };

    /// <summary>Animations of which the decoder shows only the still picture, without a word.</summary>
    public static bool HidesFrames(FileKind kind, byte[] file) =>
        kind == FileKind.Png ? PngMetadata.IsAnimated(file) : kind == FileKind.Avif && HasBrand(file, "avis"u8);

    public static bool HasGainMap(ReadOnlySpan<byte> file) => HasBrand(file, "tmap"u8);

    /// <summary>The raw formats that are not TIFF: of Olympus, Panasonic, Fujifilm, Sigma, Minolta and Canon.</summary>
    private static bool IsCameraRaw(ReadOnlySpan<byte> start) =>
        start.StartsWith("IIRO"u8) || start.StartsWith("IIRS"u8) || start.StartsWith("MMOR"u8) || start.StartsWith("IIU\0"u8)
        || start.StartsWith("FUJIFILMCCD-RAW"u8) || start.StartsWith("FOVb"u8) || start.StartsWith("\0MRM"u8)
        || start.IndexOf("HEAPCCDR"u8) == 6 || HasBrand(start, "crx "u8);

    private static bool HasBrand(ReadOnlySpan<byte> start, ReadOnlySpan<byte> brand) =>
        start.Length >= 12 && start[4..].StartsWith("ftyp"u8) &&
        start[8..(int)Math.Clamp(BinaryPrimitives.ReadUInt32BigEndian(start), 12, Math.Min(start.Length, Length))].IndexOf(brand) >= 0;
}
