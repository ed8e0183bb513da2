using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>
/// A row of 2 × 2 blocks of a 4:2:0 frame: luma in 0..1, and blue and red less luma. Each corner of the blocks has a row of its own,
/// in reading order, so that a lane holds a whole block.
/// </summary>
internal readonly struct BlockRow(Row<float> first, nint stride)
{
    public const int Corners = 4;
    private const int Rows = Corners + 2;

    public Row<float> Blues { [MethodImpl(Inline)] get => Lumas(Corners); }

    public Row<float> Reds { [MethodImpl(Inline)] get => Lumas(Corners + 1); }

    public static BlockRow Take(Arena scratch, int blocks)
    {
        int stride = Padding.ToBlocks(blocks) | Padding.Block;
        return new(scratch.TakeZeroed<float>(Rows * stride), stride);
    }

    [MethodImpl(Inline)]
    public Row<float> Lumas(int corner) => first + corner * stride;

    [MethodImpl(Inline)]
    public T LumaAt<T>(int corner, int x) where T : struct, ILanes<T> => T.Load(Lumas(corner), x);

    [MethodImpl(Inline)]
    public BlockRow From(int block) => new(first + block, stride);

    /// <summary>Goes a share of the way towards another row.</summary>
    public void MoveTowards(BlockRow other, float share) =>
        Simd.Fill(first, Rows * (int)stride, new BetweenRows(first, other.Lumas(0), share));
}
