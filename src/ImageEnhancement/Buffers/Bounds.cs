#if CHECKED_ROWS
namespace ImageEnhancement.Buffers;

/// <summary>The addresses of the memory that a <see cref="Row{TItem}"/> came from.</summary>
internal readonly struct Bounds(long lowest, long end)
{
    [MethodImpl(Inline)]
    public void Require(long address, long bytes)
    {
        if (bytes != 0 && (bytes < 0 || address < lowest || address + bytes > end))
        {
            Refuse(address - lowest, bytes, end - lowest);
        }
    }

    private static void Refuse(long offset, long bytes, long length) =>
        throw new InvalidOperationException($"A row was overstepped: {bytes} bytes at {offset}, in a buffer of {length}.");
}
#endif
