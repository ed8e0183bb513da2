using System.Buffers.Binary;

namespace ImageEnhancement.IO.Codecs;

/// <summary>What a JPEG's markers say about its completeness, which the decoder cannot tell from a mere missing end marker.</summary>
internal readonly record struct JpegStructure(bool HasEndMarker, bool HasEveryScan)
{
    public static ReadOnlySpan<byte> EndMarker => [0xFF, 0xD9];

    public static JpegStructure Of(ReadOnlySpan<byte> rest)
    {
        int components = int.MaxValue / 64, finishedCoefficients = 0;
        for (int at; (at = rest.IndexOf((byte)0xFF)) >= 0 && at + 1 < rest.Length;)
        {
            byte marker = rest[at + 1];
            rest = rest[(at + 1)..];
            if (marker == EndMarker[1])
            {
                return new(HasEndMarker: true, finishedCoefficients >= 64 * components);
            }

            // Stuffing, fill, restart and start markers have no length.
            if (marker is 0 or 1 or 0xFF or (>= 0xD0 and <= 0xD8))
            {
                continue;
            }

            int length = rest.Length < 3 ? 0 : BinaryPrimitives.ReadUInt16BigEndian(rest[1..]);
            if (length < 2 || length >= rest.Length)
            {
                break;
            }

            ReadOnlySpan<byte> segment = rest[3..(length + 1)];
            if (marker is 0xC0 or 0xC1 or 0xC2 or 0xC9 or 0xCA && segment.Length > 5)
            {
                components = segment[5];
            }
            else if (marker == 0xDA && segment is [var scanned, .., var first, var last, var bits] && (bits & 15) == 0)
            {
                finishedCoefficients += scanned * (last - first + 1);
            }

            rest = rest[(length + 1)..];
        }

        return new(HasEndMarker: false, finishedCoefficients >= 64 * components);
    }
}
