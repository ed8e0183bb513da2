using System.Buffers;
using static System.FormattableString;

namespace ImageEnhancement.IO.Codecs;

/// <summary>Gathers a file as its caller reads a stream. What is no picture, or too long, is refused as soon as that shows.</summary>
internal sealed class Intake : IDisposable
{
    private const int ChunkSize = 64 * 1024;

    private readonly List<byte[]> chunks = [];
    private readonly string name;
    private readonly long mostBytes;
    private readonly long startPosition;
    private readonly long statedLength;

    // Where a stream tells its length, the file is read straight into its own array.
    private byte[]? whole;
    private int length;

    public Intake(Stream stream, string name, long mostBytes)
    {
        this.name = name;
        this.mostBytes = Math.Min(mostBytes, Array.MaxLength);
        startPosition = stream.CanSeek ? stream.Position : 0;
        statedLength = stream.CanSeek ? stream.Length - startPosition : 0;
    }

    public FileKind Kind { get; private set; }

    /// <summary>Where to read to next. It never lets more than one byte past the limit in.</summary>
    public Memory<byte> Room
    {
        get
        {
            if (length < whole?.Length)
            {
                return whole.AsMemory(length);
            }

            (int chunk, int used) = Math.DivRem(length - (whole?.Length ?? 0), ChunkSize);
            if (chunk == chunks.Count)
            {
                chunks.Add(ArrayPool<byte>.Shared.Rent(ChunkSize));
            }

            long wanted = Math.Min(Kind == FileKind.Unknown ? Signature.Length - length : ChunkSize - used, mostBytes + 1 - length);
            return chunks[chunk].AsMemory(used, (int)wanted);
        }
    }

    /// <summary>Takes in what was read. False at the stream's end.</summary>
    public bool Advance(int count)
    {
        length += count;
        RequireWithinLimit(length);
        if (Kind == FileKind.Unknown && (length == Signature.Length || count == 0))
        {
            Recognise(chunks[0].AsSpan(0, length));
        }

        return count > 0;
    }

    public byte[] ToArray()
    {
        if (whole?.Length == length)
        {
            return whole;
        }

        byte[] file = GC.AllocateUninitializedArray<byte>(length);
        int done = Math.Min(whole?.Length ?? 0, length);
        whole.AsSpan(0, done).CopyTo(file);
        for (int chunk = 0; done < length; chunk++, done += Math.Min(ChunkSize, length - done))
        {
            chunks[chunk].AsSpan(0, Math.Min(ChunkSize, length - done)).CopyTo(file.AsSpan(done));
        }

        return file;
    }

    public void Dispose() => chunks.ForEach(chunk => ArrayPool<byte>.Shared.Return(chunk));

    private void Recognise(ReadOnlySpan<byte> start)
    {
        Kind = Signature.KindOf(start);
        string? cause = Kind switch
        {
            FileKind.Heic when HeicCodec.Decoder is null => HeicCodec.NoDecoder,
            FileKind.CameraRaw => Unreadable.CameraRaw().Message,
            FileKind.Unknown when startPosition > 0 => Invariant(
                $"it stands at {(start.IsEmpty ? "its end, " : "")}position {startPosition}, where no picture begins. Rewind it first."),
            FileKind.Unknown when start.IsEmpty => "it is empty, not a picture.",
            FileKind.Unknown => "it is not a picture in a known format (JPEG, PNG, TIFF, WebP, BMP, GIF, AVIF or HEIC).",
            _ => null,
        };
        if (cause is not null)
        {
            throw new PhotoException(name, cause);
        }

        RequireWithinLimit(statedLength);
        if (statedLength >= length)
        {
            whole = GC.AllocateUninitializedArray<byte>((int)statedLength);
            start.CopyTo(whole);
        }
    }

    private void RequireWithinLimit(long bytes)
    {
        if (bytes > mostBytes)
        {
            string limit = mostBytes == Array.MaxLength ? "2 GB" : Invariant($"{mostBytes} bytes");
            throw new PhotoException(name, $"it is over the limit of {limit}.");
        }
    }
}
