using ImageEnhancement.Buffers;
using ImageEnhancement.Packing;

namespace ImageEnhancement.Execution;

/// <summary>
/// Renders 4:2:0 to 4:2:0 without going through RGB, for one band: change what <see cref="Read"/> gives in place, and then
/// <see cref="Write"/> it.
/// </summary>
internal readonly struct BlockRows(Job job, Arena scratch)
{
    private readonly YuvRows source = new(job.Source.Yuv, scratch);
    private readonly YuvRows destination = new(job.Destination.Yuv, scratch);
    private readonly BlockRow blocks = BlockRow.Take(scratch, job.Source.Shape.Halved.Width);
    private readonly float? blendAmount = job.Blend?.Amount;
    private readonly YuvRows originals = job.Blend is { } blend ? new(blend.Original.Yuv, scratch) : default;
    private readonly BlockRow originalBlocks = job.Blend.HasValue ? BlockRow.Take(scratch, job.Source.Shape.Halved.Width) : default;

    /// <summary>Any blend is then 4:2:0 too.</summary>
    public static bool Suit(Job job) => job.Source.HasHalfSizeColour && job.Destination.HasHalfSizeColour;

    [MethodImpl(Inline)]
    public BlockRow Read(int y)
    {
        source.Read(y, blocks);
        return blocks;
    }

    [MethodImpl(HotLoop)]
    public void Write(int y)
    {
        if (blendAmount is { } amount)
        {
            originals.Read(y, originalBlocks);
            blocks.MoveTowards(originalBlocks, 1 - amount);
        }

        destination.Write(y, blocks);
    }
}
