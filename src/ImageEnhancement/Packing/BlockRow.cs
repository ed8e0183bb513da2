using ImageEnhancement.Buffers;

namespace ImageEnhancement.Packing;

/// <summary>A row of 2 × 2 blocks of a 4:2:0 frame: its two rows of luma, in 0..1, and blue and red less luma.</summary>
internal readonly record struct BlockRow(Row<float> Upper, Row<float> Lower, Row<float> Blues, Row<float> Reds)
{
    public static BlockRow Take(Arena scratch, int blocks)
    {
        int padded = Padding.ToBlocks(blocks);
        Row<float> all = scratch.TakeZeroed<float>(6 * padded);
        return new(all, all + 2 * padded, all + 4 * padded, all + 5 * padded);
    }

    [MethodImpl(Inline)]
    public BlockRow From(int block) => new(Upper + 2 * block, Lower + 2 * block, Blues + block, Reds + block);
}
