namespace ImageEnhancement.Buffers;

/// <summary>Where the last few rows of a plane lie, by row number. The count is a power of two.</summary>
[method: MethodImpl(Inline)]
internal readonly struct RecentRows(Row<Row<float>> rows, int count)
{
    public ref Row<float> this[int y] { [MethodImpl(Inline)] get => ref rows[y & (count - 1)]; }
}
