using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>Maps bytes through a table of 256, by shuffles where the processor has wide ones.</summary>
internal readonly unsafe struct ByteTable
{
    private const int PartLength = 16;
    private const int Half = Levels.Count / 2;

    private readonly Row<byte> entries;

    // In each half of the table, every part is combined with the one before it by exclusive or.
    private readonly Row<byte> changes;

    public ByteTable(Row<byte> entries, Arena scratch)
    {
        this.entries = entries;
        changes = scratch.Take<byte>(Levels.Count);
        for (int i = 0; i < Levels.Count; i++)
        {
            changes[i] = (byte)(i % Half < PartLength ? entries[i] : entries[i] ^ entries[i - PartLength]);
        }
    }

    /// <summary>The destination may be the source.</summary>
    [MethodImpl(HotLoop)]
    public void Map(Row<byte> source, Row<byte> destination, int count)
    {
        int done = Avx512Vbmi.IsSupported ? ByPermutes(source, destination, count)
            : Avx2.IsSupported ? ByShuffles(source, destination, count)
            : 0;
        Row<byte> table = entries;
        for (int x = done; x < count; x++)
        {
            destination[x] = table[source[x]];
        }
    }

    /// <summary>A shuffle gives zero for a negative index, so an index that counts down collects the changes up to its own part.</summary>
    [MethodImpl(Inline)]
    private static Vector256<byte> InHalf(byte* parts, Vector256<byte> index)
    {
        var step = Vector256.Create((byte)PartLength);
        Vector256<byte> result = Vector256<byte>.Zero;
        for (int part = 0; part < Half; part += 2 * PartLength, index -= step + step)
        {
            result ^= Avx2.Shuffle(Avx2.BroadcastVector128ToVector256(parts + part), index)
                ^ Avx2.Shuffle(Avx2.BroadcastVector128ToVector256(parts + part + PartLength), index - step);
        }

        return result;
    }

    [MethodImpl(HotLoop)]
    private int ByShuffles(Row<byte> source, Row<byte> destination, int count)
    {
        byte* parts = changes.At(0, Levels.Count);
        int step = Vector256<byte>.Count;
        int x = 0;
        for (; x + step <= count; x += step)
        {
            Vector256<byte> levels = Vector256.Load(source.At(x, step));
            Vector256<byte> index = levels & Vector256.Create((byte)(Half - 1));
            destination.PrefetchAhead(x, step);
            Avx2.BlendVariable(InHalf(parts, index), InHalf(parts + Half, index), levels).Store(destination.At(x, step));
        }

        return x;
    }

    [MethodImpl(HotLoop)]
    private int ByPermutes(Row<byte> source, Row<byte> destination, int count)
    {
        int step = Vector512<byte>.Count;
        Vector512<byte> first = Vector512.Load(entries.At(0, step));
        Vector512<byte> second = Vector512.Load(entries.At(step, step));
        Vector512<byte> third = Vector512.Load(entries.At(2 * step, step));
        Vector512<byte> fourth = Vector512.Load(entries.At(3 * step, step));
        int x = 0;
        for (; x + step <= count; x += step)
        {
            Vector512<byte> levels = Vector512.Load(source.At(x, step));
            Vector512<byte> ofDark = Avx512Vbmi.PermuteVar64x8x2(first, levels, second);
            Vector512<byte> ofLight = Avx512Vbmi.PermuteVar64x8x2(third, levels, fourth);
            destination.PrefetchAhead(x, step);
            Vector512<byte> isDark = Vector512.LessThan(levels, Vector512.Create((byte)Half));
            Vector512.ConditionalSelect(isDark, ofDark, ofLight).Store(destination.At(x, step));
        }

        return x;
    }
}
