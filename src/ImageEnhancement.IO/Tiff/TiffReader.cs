namespace ImageEnhancement.IO.Tiff;

/// <summary>
/// Reads the directories of TIFF and BigTIFF, the first of which is also the structure of EXIF. Malformed entries are skipped.
/// </summary>
internal sealed class TiffReader
{
    private const int DeepestChild = 2;

    private readonly byte[] tiff;
    private readonly int offsetSize;

    // Bounds the work on a file whose entries all point at the same large data.
    private long budget;

    private TiffReader(byte[] tiff, bool isBig)
    {
        this.tiff = tiff;
        offsetSize = isBig ? 8 : 4;
        budget = 4L * tiff.Length + (16 << 20);
    }

    public bool IsBig => offsetSize == 8;

    public static TiffReader? Open(byte[] tiff) => tiff switch
    {
        [(byte)'I', (byte)'I', 42, 0, ..] or [(byte)'M', (byte)'M', 0, 42, ..] when tiff.Length >= 8 => new(tiff, isBig: false),
        [(byte)'I', (byte)'I', 43, 0, ..] or [(byte)'M', (byte)'M', 0, 43, ..] when tiff.Length >= 16 => new(tiff, isBig: true),
        _ => null,
    };

    public TiffDirectory First() => At(Number(offsetSize, offsetSize));

    public TiffDirectory At(long offset) => Read(offset, depth: 0);

    /// <summary>The pictures of a file, in order. A link that leads in a circle ends them.</summary>
    public List<TiffDirectory> Chain()
    {
        List<TiffDirectory> chain = [First()];
        for (HashSet<long> seen = [0, Number(offsetSize, offsetSize)]; seen.Add(chain[^1].Next);)
        {
            chain.Add(At(chain[^1].Next));
        }

        return chain;
    }

    private TiffDirectory Read(long start, int depth)
    {
        int countSize = IsBig ? 8 : 2;
        int entrySize = 4 + 2 * offsetSize;
        long count = start >= 8 && start + countSize <= tiff.Length ? Number(start, countSize) : -1;
        long at = start + countSize;
        List<TiffEntry> entries = [];
        for (; count > 0 && at + entrySize <= tiff.Length && (budget -= entrySize) > 0; at += entrySize, count--)
        {
            ushort tag = (ushort)Number(at, 2);
            ushort type = (ushort)Number(at + 2, 2);
            long size = TiffEntry.SizeOf(type) * Number(at + 4, offsetSize);
            long field = at + 4 + offsetSize;
            long position = size <= offsetSize ? field : Number(field, offsetSize);
            if (tag is TiffTag.Exif or TiffTag.Gps or TiffTag.Interoperability)
            {
                long child = Number(field, TiffEntry.SizeOf(type) == 8 ? offsetSize : 4);
                entries.AddRange(depth < DeepestChild ? [new(tag, TiffEntry.LongType, [], Read(child, depth + 1).Entries)] : []);
            }
            else if (size > 0 && size <= budget && position + size <= tiff.Length)
            {
                budget -= size;
                entries.Add(
                    new(tag, type, TiffEntry.Ordered(tiff.AsSpan((int)position, (int)size), type, tiff[0] == 'M')) { Position = position });
            }
        }

        long next = count == 0 && at + offsetSize <= tiff.Length ? Number(at, offsetSize) : 0;
        return new(entries, at, next);
    }

    /// <summary>At most 2⁴⁰, which is past the end of any file and far from overflowing.</summary>
    private long Number(long at, int size)
    {
        ulong number = 0;
        for (int i = 0; i < size; i++)
        {
            number = (number << 8) | tiff[at + (tiff[0] == 'M' ? i : size - 1 - i)];
        }

        return (long)Math.Min(number, 1ul << 40);
    }
}
