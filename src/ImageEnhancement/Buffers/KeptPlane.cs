using System.Runtime.InteropServices;

namespace ImageEnhancement.Buffers;

/// <summary>
/// A padded plane that outlives jobs. It lies in a pinned array, so it is freed with its owner, who must stay alive while it is used.
/// </summary>
internal sealed unsafe class KeptPlane<TItem>(int width, int height, int margin) where TItem : unmanaged
{
    private readonly TItem[] items = GC.AllocateArray<TItem>(checked(StrideOf(width, margin) * height + Padding.Block), pinned: true);

    public Plane<TItem> Plane
    {
        get
        {
            // Starting on a whole block keeps every vector within one cache line.
            long blockBytes = Padding.Block * sizeof(TItem);
            long start = (long)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items));
            var all = new Row<TItem>((TItem*)((start + blockBytes - 1) / blockBytes * blockBytes), items.Length - Padding.Block);
            return new(all + Padding.ToBlocks(margin), width, height, StrideOf(width, margin));
        }
    }

    private static int StrideOf(int width, int margin) => Padding.ToBlocks(width) + 2 * Padding.ToBlocks(margin);
}
