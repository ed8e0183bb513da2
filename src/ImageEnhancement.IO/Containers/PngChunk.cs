using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace ImageEnhancement.IO.Containers;

internal sealed record PngChunk(string Type, ReadOnlyMemory<byte> Data)
{
    public const int SignatureLength = 8;

    private const int Overhead = 12;

    /// <summary>By the case of its last letter, a chunk says whether it still holds once the pixels have changed.</summary>
    public bool IsSafeToCopy => char.IsAsciiLetterLower(Type[3]);

    /// <summary>The chunks up to the end, or up to where the file stops. They view the file.</summary>
    public static IEnumerable<PngChunk> All(byte[] file)
    {
        for (int at = SignatureLength; at <= file.Length - Overhead;)
        {
            uint length = BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(at));
            string type = Encoding.Latin1.GetString(file, at + 4, 4);
            if (length > file.Length - Overhead - at || type == "IEND")
            {
                yield break;
            }

            yield return new(type, file.AsMemory(at + 8, (int)length));
            at += Overhead + (int)length;
        }
    }

    /// <summary>A copy that does not keep its file alive.</summary>
    public PngChunk Detached() => this with { Data = Data.ToArray() };

    public uint Number(int index) => BinaryPrimitives.ReadUInt32BigEndian(Data.Span[(4 * index)..]);

    public void WriteTo(Stream file)
    {
        byte[] chunk = [0, 0, 0, 0, .. Encoding.Latin1.GetBytes(Type), .. Data.Span, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, Data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        file.Write(chunk);
    }
}
