namespace ImageEnhancement.Buffers;

/// <summary>The one border rule: cba|abc, repeated without end.</summary>
internal static class Mirror
{
    [MethodImpl(Inline)]
    public static int Index(int index, int length) => (uint)index < (uint)length ? index : Fold(index, length);

    public static void Extend<TItem>(Plane<TItem> plane, int margin) where TItem : unmanaged
    {
        for (int y = 0; y < plane.Height; y++)
        {
            Extend(plane[y], plane.Width, margin);
        }
    }

    /// <summary>Continues a row into the margins on both sides of it.</summary>
    [MethodImpl(Inline)]
    public static void Extend<TItem>(Row<TItem> row, int width, int margin) where TItem : unmanaged
    {
        // Past one width each side reads what the other has just written, which repeats the mirror.
        for (int i = 0; i < margin; i++)
        {
            row[-1 - i] = row[i];
            row[width + i] = row[width - 1 - i];
        }
    }

    [MethodImpl(HotLoop)]
    private static int Fold(int index, int length)
    {
        int phase = (index < 0 ? -1 - index : index) % (2 * length);
        return phase < length ? phase : 2 * length - 1 - phase;
    }
}
