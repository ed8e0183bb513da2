using System.Buffers.Binary;
using ImageEnhancement.IO.Metadata;
using Sdcb.SimdCodecs.Bmp;

namespace ImageEnhancement.IO.Codecs;

/// <summary>BMP, which libvips lacks.</summary>
internal static class BmpCodec
{
    private const int CoreHeaderSize = 12;

    public static Photo Decode(PhotoReader reader)
    {
        CheckHeader(reader);
        try
        {
            BmpImage image = BmpDecoder.Decode(reader.File);
            var raster = new Raster(image.Pixels, image.Width, image.Height, image.Channels, SampleDepth.EightBit);
            return new Photo(raster, new PhotoMetadata { Icc = image.IccProfile });
        }
        catch (InvalidDataException exception)
        {
            throw reader.Damage(exception.Message, exception);
        }
    }

    public static byte[] Encode(Raster raster, byte[]? icc) =>
        BmpEncoder.Encode(raster.Bytes, raster.Width, raster.Height, raster.Bands, new BmpEncodeOptions { IccProfile = icc });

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
            reader.CheckSize(BinaryPrimitives.ReadInt32LittleEndian(file[18..]), Math.Abs((long)BinaryPrimitives.ReadInt32LittleEndian(file[22..])));
        }

        // The decoder paints the missing part of run-length data black, so the declared length has to tell.
        bool runLength = headerSize >= 40 && file[30] is 1 or 2;
        if (runLength && BinaryPrimitives.ReadUInt32LittleEndian(file[2..]) > file.Length)
        {
            throw reader.Damage("it is shorter than its header declares");
        }
    }
}
