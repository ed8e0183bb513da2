namespace ImageEnhancement.Buffers;

/// <summary>Cuts a length into equal parts. The products are too large for 32 bits in a long picture.</summary>
internal static class Parts
{
    /// <summary>Where one of so many parts of a length starts.</summary>
    [MethodImpl(Inline)]
    public static int Start(int part, int parts, int length) => (int)((long)part * length / parts);

    [MethodImpl(Inline)]
    public static int Middle(int part, int parts, int length) => Start(2 * part + 1, 2 * parts, length);

    /// <summary>How many parts of this size it takes. The last may not be whole.</summary>
    [MethodImpl(Inline)]
    public static int Covering(int length, int size) => (length + size - 1) / size;
}
