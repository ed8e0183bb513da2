using System.Runtime.Intrinsics.X86;

namespace ImageEnhancement.Buffers;

/// <summary>
/// A position in scratch or pinned memory, valid until its job ends. Unlike a span it can cross threads and checks no bounds: shapes
/// are checked once, at the public edge. Built with <c>-p:CheckedRows=true</c>, it throws on any access outside the memory it came from.
/// </summary>
internal readonly unsafe struct Row<TItem> where TItem : unmanaged
{
    private readonly TItem* start;

#if CHECKED_ROWS
    private readonly Bounds bounds;

    public Row(TItem* start, long count) : this(start, new Bounds((long)start, (long)(start + count)))
    {
    }

    [MethodImpl(Inline)]
    private Row(TItem* start, Bounds bounds)
    {
        this.start = start;
        this.bounds = bounds;
    }

    [MethodImpl(Inline)]
    private Row<TOther> MovedTo<TOther>(TOther* position) where TOther : unmanaged => new(position, bounds);

    [MethodImpl(Inline)]
    private void Check(int x, int count) => bounds.Require((long)(start + x), (long)count * sizeof(TItem));
#else
    [MethodImpl(Inline)]
    public Row(TItem* start, long count) => this.start = start;

    [MethodImpl(Inline)]
    private static Row<TOther> MovedTo<TOther>(TOther* position) where TOther : unmanaged => new(position, 0);

    [System.Diagnostics.Conditional("CHECKED_ROWS")]
    private static void Check(int x, int count)
    {
    }
#endif

    public bool IsNull { [MethodImpl(Inline)] get => start == null; }

    public long Address { [MethodImpl(Inline)] get => (long)start; }

    public ref TItem this[int x] { [MethodImpl(Inline)] get => ref *At(x, 1); }

    [MethodImpl(Inline)]
    public static Row<TItem> operator +(Row<TItem> row, nint items) => row.Moved(items);

    /// <summary>For reading or writing so many items from x on.</summary>
    [MethodImpl(Inline)]
    public TItem* At(int x, int count)
    {
        Check(x, count);
        return start + x;
    }

    /// <summary>Asks for an item to be brought into the cache. Any position is safe, even outside the row.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int x)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(start + x);
        }
    }

    /// <summary>The same for each step of a loop that takes so many items at a time.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int x, int step) => (this + -(Padding.PrefetchDistance / sizeof(TItem))).PrefetchAhead(x, step);

    /// <summary>Asks for what a loop that takes <paramref name="step"/> items at a time will soon reach.</summary>
    [MethodImpl(Inline)]
    public void PrefetchAhead(int x, int step)
    {
        // The processor's own prefetching stops at every page. Short steps are too many to spend an instruction on each.
        const int Distance = Padding.PrefetchDistance;
        const int ShortestStep = 8;
        if (Sse.IsSupported && step >= ShortestStep)
        {
            Sse.Prefetch0((byte*)(start + x) + Distance);
            if (step * sizeof(TItem) > Padding.CacheLine)
            {
                Sse.Prefetch0((byte*)(start + x) + Distance + Padding.CacheLine);
            }

            if (step * sizeof(TItem) > 2 * Padding.CacheLine)
            {
                Sse.Prefetch0((byte*)(start + x) + Distance + 2 * Padding.CacheLine);
                Sse.Prefetch0((byte*)(start + x) + Distance + 3 * Padding.CacheLine);
            }
        }
    }

    [MethodImpl(Inline)]
    public Span<TItem> First(int count) => new(At(0, count), count);

    [MethodImpl(Inline)]
    public void CopyTo(Row<TItem> target, int count) => First(count).CopyTo(target.First(count));

    [MethodImpl(Inline)]
    public Row<TOther> As<TOther>() where TOther : unmanaged => MovedTo((TOther*)start);

    [MethodImpl(Inline)]
    private Row<TItem> Moved(nint items) => MovedTo(start + items);
}
