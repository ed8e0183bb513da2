using System.Buffers.Binary;

namespace ImageEnhancement.IO.Jpeg;

internal static class JpegMarker
{
    public const byte HuffmanTables = 0xC4;
    public const byte FirstRestart = 0xD0;
    public const byte LastRestart = 0xD7;
    public const byte Start = 0xD8;
    public const byte End = 0xD9;
    public const byte Scan = 0xDA;
    public const byte RestartInterval = 0xDD;
    public const byte App0 = 0xE0;
    public const byte App1 = 0xE1;
    public const byte App2 = 0xE2;
    public const byte App11 = 0xEB;
    public const byte App13 = 0xED;
    public const byte App14 = 0xEE;
    public const byte App15 = 0xEF;
    public const byte Comment = 0xFE;

    public static bool IsFrame(byte marker) => marker is >= 0xC0 and <= 0xCF and not (HuffmanTables or 0xC8 or 0xCC);
}

/// <summary>Walks the segments of a JPEG, passing over entropy-coded data and stray bytes as decoders do.</summary>
internal ref struct JpegSegments(ReadOnlySpan<byte> file)
{
    /// <summary>The most that a segment holds, since its length counts itself.</summary>
    public const int MaxPayload = ushort.MaxValue - 2;

    public byte Marker { get; private set; }

    public ReadOnlySpan<byte> Payload { get; private set; }

    /// <summary>All that follows the current segment, or the end marker.</summary>
    public ReadOnlySpan<byte> Rest { get; set; } = file;

    public readonly bool HasEnded => Marker == JpegMarker.End;

    public static byte[] Build(byte marker, ReadOnlySpan<byte> identifier, ReadOnlySpan<byte> content)
    {
        int length = 2 + identifier.Length + content.Length;
        return [0xFF, marker, (byte)(length >> 8), (byte)length, .. identifier, .. content];
    }

    /// <summary>False at the end marker, and where the file stops.</summary>
    public bool MoveNext()
    {
        for (int at; (at = Rest.IndexOf((byte)0xFF)) >= 0 && at + 1 < Rest.Length;)
        {
            Marker = Rest[at + 1];
            Rest = Rest[(at + (Marker == 0xFF ? 1 : 2))..];

            // Stuffing, fill, restart and start markers have no length.
            if (Marker is 0 or 1 or 0xFF or (>= JpegMarker.FirstRestart and <= JpegMarker.Start))
            {
                continue;
            }

            int length = HasEnded || Rest.Length < 2 ? int.MaxValue : Math.Max((int)BinaryPrimitives.ReadUInt16BigEndian(Rest), 2);
            if (length > Rest.Length)
            {
                return false;
            }

            Payload = Rest[2..length];
            Rest = Rest[length..];
            return true;
        }

        return false;
    }
}
