namespace ImageEnhancement.Buffers;

/// <summary>Where the last few rows of a plane lie, by row number.</summary>
[method: MethodImpl(Inline)]
internal readonly struct RecentRows(Row<Row<float>> rows)
{
    /// <summary>The next power of two above the rows that one halved row needs.</summary>
    public const int Count = 8;

    public ref Row<float> this[int y] { [MethodImpl(Inline)] get => ref rows[y & (Count - 1)]; }
}
