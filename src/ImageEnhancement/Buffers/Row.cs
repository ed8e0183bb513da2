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

    public long Address => (long)Start;

    public ref TItem this[int x] { [MethodImpl(Inline)] get => ref Start[x]; }

    [MethodImpl(Inline)]
    public static Row<TItem> operator +(Row<TItem> row, nint items) => new(row.Start + items);

    [MethodImpl(Inline)]
    public Span<TItem> First(int count) => new(Start, count);

    [MethodImpl(Inline)]
    public Row<TOther> As<TOther>() where TOther : unmanaged => new((TOther*)Start);
}
