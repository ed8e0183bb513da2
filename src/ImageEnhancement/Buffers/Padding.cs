namespace ImageEnhancement.Buffers;

/// <summary>Scratch rows are padded to whole blocks, so loops over them have no tail at any vector width.</summary>
internal static class Padding
{
    /// <summary>In items.</summary>
    public const int Block = 32;

    /// <summary>In bytes.</summary>
    public const int CacheLine = 64;

    /// <summary>In bytes: how far ahead of a loop its rows are fetched.</summary>
    public const int PrefetchDistance = 3072;

    public const int FloatsPerCacheLine = CacheLine / sizeof(float);

    [MethodImpl(Inline)]
    public static int ToBlocks(int width) => (width + Block - 1) & -Block;
}
