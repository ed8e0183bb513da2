namespace ImageEnhancement.Cli.Video;

/// <summary>
/// Finds the frames in FFmpeg's NUT stream. All that lies between them is handed on unchanged, so their times need not be understood.
/// </summary>
internal sealed class NutReader(Stream stream)
{
    private const int PacketStart = 'N', MainHeader = 'M', StartCodeLength = 8, ChecksumLength = 4, LongestPacketWithoutChecksum = 4096;
    private const int FileNameLength = 25, CodeCount = 256;
    private const long HasTime = 8, HasStream = 16, HasSizeMultiple = 32, HasChecksum = 64, HasReserved = 128;
    private const long HasElision = 1024, HasMatchTime = 2048, HasOwnFlags = 4096;

    private readonly FrameCode[] codes = new FrameCode[CodeCount];
    private Stream between = Stream.Null;
    private bool hasStarted;

    /// <summary>Reads the next frame, and all that comes before it. False if the stream ends first.</summary>
    /// <exception cref="EndOfStreamException">It ends within a packet or a frame.</exception>
    public bool Read(VideoFrame frame)
    {
        between = frame.Preamble;
        between.SetLength(0);
        Copy(hasStarted ? 0 : FileNameLength);
        hasStarted = true;
        for (int code; (code = stream.ReadByte()) >= 0;)
        {
            between.WriteByte((byte)code);
            if (code == PacketStart)
            {
                ReadPacket();
                continue;
            }

            long size = ReadFrameHeader(codes[code]);
            stream.ReadExactly(size == frame.Samples.Length
                ? frame.Samples
                : throw new IOException($"FFmpeg gave a frame of {size} bytes where {frame.Samples.Length} were expected."));
            return true;
        }

        return false;
    }

    private void ReadPacket()
    {
        int kind = Byte();
        Copy(StartCodeLength - 2);
        long length = Number();
        Copy(length > LongestPacketWithoutChecksum ? ChecksumLength : 0);
        long end = between.Length + length;
        if (kind == MainHeader)
        {
            ReadMainHeader();
        }

        Copy(end - between.Length);
    }

    private void ReadMainHeader()
    {
        const int FirstWithMinorVersion = 4;

        // The number of streams and the longest gap between start codes, and then the time bases as fractions.
        SkipNumbers(Number() >= FirstWithMinorVersion ? 3 : 2);
        SkipNumbers(2 * Number());

        // Runs of frame codes. Each states its first so many fields, and the multiplier carries over from the run before.
        long multiplier = 1;
        for (int code = 0; code < CodeCount;)
        {
            long flags = Number(), fields = Number();
            SkipNumbers(fields > 0 ? 1 : 0);
            multiplier = fields > 1 ? Number() : multiplier;
            SkipNumbers(fields > 2 ? 1 : 0);
            long size = fields > 3 ? Number() : 0, reserved = fields > 4 ? Number() : 0, count = fields > 5 ? Number() : multiplier - size;
            SkipNumbers(fields - 6);
            for (long i = 0; i < count && code < CodeCount; code++)
            {
                codes[code] = code == PacketStart ? default : new(flags, multiplier, size + i++, reserved);
            }
        }
    }

    private long ReadFrameHeader(FrameCode code)
    {
        long flags = (code.Flags & HasOwnFlags) == 0 ? code.Flags : code.Flags ^ Number();
        int Count(long flag) => (flags & flag) == 0 ? 0 : 1;

        SkipNumbers(Count(HasStream) + Count(HasTime));
        long size = code.Size + (Count(HasSizeMultiple) > 0 ? Number() * code.Multiplier : 0);
        SkipNumbers(Count(HasMatchTime) + Count(HasElision));
        SkipNumbers(Count(HasReserved) > 0 ? Number() : code.Reserved);
        Copy(Count(HasChecksum) * ChecksumLength);
        return size;
    }

    /// <summary>Seven bits a byte, with the top bit set in all but the last.</summary>
    private long Number()
    {
        long number = 0;
        for (int next = 0x80; next >= 0x80;)
        {
            next = Byte();
            number = (number << 7) + (next & 0x7F);
        }

        return number;
    }

    private void SkipNumbers(long count)
    {
        for (; count > 0; count--)
        {
            Number();
        }
    }

    private void Copy(long count)
    {
        for (; count > 0; count--)
        {
            Byte();
        }
    }

    private int Byte()
    {
        int next = stream.ReadByte();
        between.WriteByte(next >= 0 ? (byte)next : throw new EndOfStreamException());
        return next;
    }

    private readonly record struct FrameCode(long Flags, long Multiplier, long Size, long Reserved);
}
