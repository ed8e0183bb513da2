namespace ImageEnhancement.Cli.Video;

/// <summary>Reads the frames and their times from FFmpeg's NUT stream of raw video.</summary>
internal sealed class NutReader(Stream stream)
{
    private const int PacketStart = 'N';
    private const int MainHeader = 'M';
    private const int StreamHeader = 'S';
    private const int SyncPoint = 'K';
    private const int StartCodeLength = 8;
    private const int ChecksumLength = 4;
    private const int LongestPacketWithoutChecksum = 4096;
    private const int FileNameLength = 25;
    private const int CodeCount = 256;

    private readonly FrameCode[] codes = new FrameCode[CodeCount];
    private NutPicture? picture;
    private long position;
    private double secondsPerTick;
    private int timeShift;
    private long tick;

    [Flags]
    private enum FrameFlags : long
    {
        Time = 8,
        Stream = 16,
        SizeMultiple = 32,
        Checksum = 64,
        Reserved = 128,
        Elision = 1024,
        MatchTime = 2048,
        OwnFlags = 4096,
    }

    /// <summary>False if the stream ends first.</summary>
    /// <exception cref="EndOfStreamException">It ends within a packet or a frame.</exception>
    public bool Read(VideoFrame frame)
    {
        Skip(position == 0 ? FileNameLength : 0);
        for (int code; (code = stream.ReadByte()) >= 0;)
        {
            if (code == PacketStart)
            {
                ReadPacket();
                continue;
            }

            long size = ReadFrameHeader(codes[code]);
            stream.ReadExactly(size == frame.Samples.Length
                ? frame.Samples
                : throw new IOException($"FFmpeg gave a frame of {size} bytes where {frame.Samples.Length} were expected."));
            frame.Picture = picture;
            frame.Time = tick * secondsPerTick;
            return true;
        }

        return false;
    }

    private void ReadPacket()
    {
        int kind = Byte();
        Skip(StartCodeLength - 2);
        long length = Number();
        Skip(length > LongestPacketWithoutChecksum ? ChecksumLength : 0);
        long end = position + length;
        switch (kind)
        {
            case MainHeader:
                ReadMainHeader();
                break;
            case StreamHeader:
                ReadStreamHeader();
                break;
            case SyncPoint:
                tick = Number();
                break;
        }

        Skip(end - position);
    }

    private void ReadMainHeader()
    {
        const int FirstWithMinorVersion = 4;

        // The number of streams, the longest gap between start codes, and the number of time bases, which is 1.
        SkipNumbers(Number() >= FirstWithMinorVersion ? 4 : 3);
        secondsPerTick = (double)Number() / Number();

        // Runs of frame codes. Each states its first so many fields, and the step and multiplier carry over from the run before.
        long step = 0;
        long multiplier = 1;
        for (int code = 0; code < CodeCount;)
        {
            var flags = (FrameFlags)Number();
            long fields = Number();
            step = fields > 0 ? SignedNumber() : step;
            multiplier = fields > 1 ? Number() : multiplier;
            SkipNumbers(fields > 2 ? 1 : 0);
            long size = fields > 3 ? Number() : 0;
            long reserved = fields > 4 ? Number() : 0;
            long count = fields > 5 ? Number() : multiplier - size;
            SkipNumbers(fields - 6);
            for (long i = 0; i < count && code < CodeCount; code++)
            {
                codes[code] = code == PacketStart ? default : new(flags, step, multiplier, size + i++, reserved);
            }
        }
    }

    private void ReadStreamHeader()
    {
        // The stream's number and class; later its time base; then the longest step, the delay and the flags.
        SkipNumbers(2);
        byte[] tag = [.. Enumerable.Range(0, (int)Number()).Select(_ => (byte)Byte())];
        SkipNumbers(1);
        timeShift = (int)Number();
        SkipNumbers(3);
        Skip(Number());
        picture = new(tag, Width: Number(), Height: Number(), PixelShape: (Number(), Number()));
    }

    private long ReadFrameHeader(FrameCode code)
    {
        FrameFlags flags = code.Flags.HasFlag(FrameFlags.OwnFlags) ? code.Flags ^ (FrameFlags)Number() : code.Flags;
        int Count(FrameFlags flag) => flags.HasFlag(flag) ? 1 : 0;
        SkipNumbers(Count(FrameFlags.Stream));
        tick = flags.HasFlag(FrameFlags.Time) ? TickOf(Number()) : tick + code.Step;
        long size = code.Size + (flags.HasFlag(FrameFlags.SizeMultiple) ? Number() * code.Multiplier : 0);
        SkipNumbers(Count(FrameFlags.MatchTime) + Count(FrameFlags.Elision));
        SkipNumbers(flags.HasFlag(FrameFlags.Reserved) ? Number() : code.Reserved);
        Skip(Count(FrameFlags.Checksum) * ChecksumLength);
        return size;
    }

    /// <summary>A small number is the low bits of the time that lies nearest to the last.</summary>
    private long TickOf(long coded)
    {
        long mask = (1L << timeShift) - 1;
        long earliest = tick - mask / 2;
        return coded > mask ? coded - mask - 1 : ((coded - earliest) & mask) + earliest;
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

    /// <summary>Counted as 0, 1, −1, 2, −2.</summary>
    private long SignedNumber() => Number() is var number && number % 2 == 1 ? (number + 1) / 2 : -number / 2;

    private void SkipNumbers(long count)
    {
        for (; count > 0; count--)
        {
            Number();
        }
    }

    private void Skip(long count)
    {
        for (; count > 0; count--)
        {
            Byte();
        }
    }

    private int Byte()
    {
        position++;
        return stream.ReadByte() is >= 0 and var next ? next : throw new EndOfStreamException();
    }

    private readonly record struct FrameCode(FrameFlags Flags, long Step, long Multiplier, long Size, long Reserved);
}
