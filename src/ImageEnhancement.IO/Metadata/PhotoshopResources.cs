using System.Buffers.Binary;

namespace ImageEnhancement.IO.Metadata;

/// <summary>The block in which a JPEG carries IPTC, among Photoshop's own settings and previews.</summary>
internal static class PhotoshopResources
{
    private const int Iptc = 0x0404;
    private const int FirstPath = 2000;
    private const int LastPath = 2999;

    private static ReadOnlySpan<byte> Signature => "8BIM"u8;

    public static PhotoMetadata AddTo(PhotoMetadata metadata, ReadOnlySpan<byte> block)
    {
        bool hasPaths = false;

        // A resource is the signature, a number, a name and a length, with the name and the content padded to even lengths.
        while (block.Length >= 12 && block.StartsWith(Signature))
        {
            int id = BinaryPrimitives.ReadUInt16BigEndian(block[4..]);
            int start = 6 + ((block[6] + 2) & ~1) + 4;
            long length = start <= block.Length ? BinaryPrimitives.ReadUInt32BigEndian(block[(start - 4)..]) : int.MaxValue;
            if (start + length > block.Length)
            {
                metadata = metadata.Without("a damaged part of the IPTC block");
                break;
            }

            metadata = id == Iptc ? metadata with { Iptc = block.Slice(start, (int)length).ToArray() } : metadata;
            hasPaths |= id is >= FirstPath and <= LastPath;
            block = block[(int)Math.Min(start + length + length % 2, block.Length)..];
        }

        return hasPaths ? metadata.Without("the Photoshop paths") : metadata;
    }

    public static byte[] Holding(byte[] iptc)
    {
        byte[] block = [.. Signature, Iptc >> 8, Iptc & 0xFF, 0, 0, 0, 0, 0, 0, .. iptc, .. new byte[iptc.Length % 2]];
        BinaryPrimitives.WriteInt32BigEndian(block.AsSpan(8), iptc.Length);
        return block;
    }
}
