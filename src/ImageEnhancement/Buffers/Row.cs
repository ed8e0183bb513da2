using System.Runtime.Intrinsics.X86;

namespace ImageEnhancement.Buffers;

/// <summary>
/// A position in scratch or pinned memory, valid until its job ends. Unlike a span it can cross threads and
/// checks no bounds: shapes are checked once, at the public edge.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Row<TItem>(TItem* start) where TItem : unmanaged
{
    public readonly TItem* Start = start;

    public bool IsNull { [MethodImpl(Inline)] get => Start == null; }

    public long Address { [MethodImpl(Inline)] get => (long)Start; }

    public ref TItem this[int x] { [MethodImpl(Inline)] get => ref Start[x]; }

    [MethodImpl(Inline)]
    public static Row<TItem> operator +(Row<TItem> row, nint items) => new(row.Start + items);

    /// <summary>Asks for an item to be brought into the cache. Any position is safe, even outside the row.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int x)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Start + x);
        }
    }

    /// <summary>Asks for what a loop that takes <paramref name="step"/> items at a time will soon reach.</summary>
    [MethodImpl(Inline)]
    public void PrefetchAhead(int x, int step)
    {
        // The processor's own prefetching stops at every page. Short steps are too many to spend an instruction on each.
        const int Distance = 3072;
        const int CacheLine = 64;
        const int ShortestStep = 8;
        if (Sse.IsSupported && step >= ShortestStep)
        {
            Sse.Prefetch0((byte*)(Start + x) + Distance);
            if (step * sizeof(TItem) > CacheLine)
            {
                Sse.Prefetch0((byte*)(Start + x) + Distance + CacheLine);
            }
        }
    }

    [MethodImpl(Inline)]
    public Span<TItem> First(int count) => new(Start, count);

    [MethodImpl(Inline)]
    public Row<TOther> As<TOther>() where TOther : unmanaged => new((TOther*)Start);
}
