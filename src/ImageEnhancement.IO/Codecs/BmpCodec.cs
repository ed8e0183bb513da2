using System.Buffers.Binary;
using System.Runtime.InteropServices;
using ImageEnhancement.IO.Metadata;
using Sdcb.SimdCodecs.Bmp;

namespace ImageEnhancement.IO.Codecs;

/// <summary>BMP, which libvips lacks.</summary>
internal static class BmpCodec
{
    private const int CoreHeaderSize = 12;
    private const int InfoHeaderSize = 40;
    private const int PixelsPerMetre = 38;

    public static (Raster Raster, PhotoMetadata Metadata) Decode(PhotoReader reader)
    {
        CheckHeader(reader);
        try
        {
            BmpImage image = BmpDecoder.Decode(reader.File);
            using Raster raster = Raster.Allocate(image.Width, image.Height, image.Channels, SampleDepth.EightBit);
            image.Pixels.CopyTo(raster.Bytes);
            var metadata = new PhotoMetadata { Icc = image.IccProfile, Resolution = ResolutionOf(reader.File) };
            return (HasPadding(reader.File, image) ? WithoutFourthByte(raster) : raster.Shared(), metadata);
        }
        catch (InvalidDataException exception)
        {
            throw reader.Damage(exception.Message, exception);
        }
    }

    public static byte[] Encode(Raster raster, PhotoMetadata metadata)
    {
        byte[] file =
            BmpEncoder.Encode(raster.Bytes, raster.Width, raster.Height, raster.Bands, new BmpEncodeOptions { IccProfile = metadata.Icc });
        (int across, int down) = (metadata.Resolution ?? Resolution.Default).PerMetre();
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(PixelsPerMetre), across);
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(PixelsPerMetre + 4), down);
        return file;
    }

    /// <summary>Without a mask for alpha the fourth byte is padding, unless a writer has put transparency there all the same.</summary>
    private static bool HasPadding(ReadOnlySpan<byte> file, BmpImage image)
    {
        const int AlphaMask = 66;
        const int BitFields = 3;
        bool statesAlpha = file[14] >= AlphaMask - 10 && file[30] >= BitFields && file.Slice(AlphaMask, 4).ContainsAnyExcept((byte)0);
        return image.Channels == 4 && !statesAlpha
            && !MemoryMarshal.Cast<byte, uint>(image.Pixels).ContainsAnyInRange(0u, 0xFEFF_FFFFu);
    }

    private static Raster WithoutFourthByte(Raster raster)
    {
        using var scope = new VipsScope();
        return scope.Render(scope.Own(scope.Wrap(raster).ExtractBand(0, n: 3)), raster.Depth).Shared();
    }

    private static Resolution? ResolutionOf(ReadOnlySpan<byte> file) => file[14] < InfoHeaderSize ? null : Resolution.Of(
        BinaryPrimitives.ReadInt32LittleEndian(file[PixelsPerMetre..]),
        BinaryPrimitives.ReadInt32LittleEndian(file[(PixelsPerMetre + 4)..]),
        Resolution.MetresPerInch);

    private static void CheckHeader(PhotoReader reader)
    {
        ReadOnlySpan<byte> file = reader.File;
        int headerSize = file[14];
        if (file.Length < 14 + headerSize)
        {
            throw reader.Damage("the header is incomplete");
        }

        reader.CheckPages(1);
        if (headerSize == CoreHeaderSize)
        {
            reader.CheckSize(BinaryPrimitives.ReadUInt16LittleEndian(file[18..]), BinaryPrimitives.ReadUInt16LittleEndian(file[20..]));
        }
        else if (headerSize >= 16)
        {
            reader.CheckSize(
                BinaryPrimitives.ReadInt32LittleEndian(file[18..]), Math.Abs((long)BinaryPrimitives.ReadInt32LittleEndian(file[22..])));
        }

        // The decoder paints the missing part of run-length data black, so the declared length has to tell.
        bool runLength = headerSize >= InfoHeaderSize && file[30] is 1 or 2;
        if (runLength && BinaryPrimitives.ReadUInt32LittleEndian(file[2..]) > file.Length)
        {
            throw reader.Damage("it is shorter than its header declares");
        }
    }
}
