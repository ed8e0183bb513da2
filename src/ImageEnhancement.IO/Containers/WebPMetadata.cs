using System.Buffers.Binary;
using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Containers;

/// <summary>Adds EXIF and XMP to a WebP as they are. libvips would rebuild the EXIF, and lose the tags that it does not know.</summary>
internal static class WebPMetadata
{
    private const int FirstChunk = 12;
    private const int FlagsOfExtendedHeader = FirstChunk + 8;
    private const byte HasAlpha = 0x10;
    private const byte HasExif = 0x08;
    private const byte HasXmp = 0x04;

    public static byte[] Write(byte[] file, Raster raster, PhotoMetadata metadata)
    {
        if (metadata is { Exif: null, Xmp: null })
        {
            return file;
        }

        byte[] header = file.AsSpan(FirstChunk).StartsWith("VP8X"u8)
            ? []
            : Chunk("VP8X"u8, [raster.HasAlpha ? HasAlpha : (byte)0, 0, 0, 0, .. Side(raster.Width), .. Side(raster.Height)]);
        byte[] result =
            [
                .. file.AsSpan(0, FirstChunk),
                .. header,
                .. file.AsSpan(FirstChunk),
                .. Chunk("EXIF"u8, metadata.Exif),
                .. Chunk("XMP "u8, metadata.Xmp),
            ];
        result[FlagsOfExtendedHeader] |= (byte)((metadata.Exif is null ? 0 : HasExif) | (metadata.Xmp is null ? 0 : HasXmp));
        BinaryPrimitives.WriteInt32LittleEndian(result.AsSpan(4), result.Length - 8);
        return result;
    }

    private static byte[] Side(int pixels) => [(byte)(pixels - 1), (byte)((pixels - 1) >> 8), 0];

    private static byte[] Chunk(ReadOnlySpan<byte> name, byte[]? content)
    {
        if (content is null)
        {
            return [];
        }

        byte[] chunk = [.. name, 0, 0, 0, 0, .. content, .. new byte[content.Length % 2]];
        BinaryPrimitives.WriteInt32LittleEndian(chunk.AsSpan(4), content.Length);
        return chunk;
    }
}
