using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>Values at the corners of equal blocks, row after row, interpolated linearly. Copy it, then start the copy for a band.</summary>
internal struct CornerGrid(Row<float> corners, int across, int blockWidth, int blockHeight, int width)
{
    private Row<float> above;
    private Row<float> below;
    private int blockRow = int.MinValue;
    private float share;

    public void Start(Arena scratch)
    {
        above = scratch.TakeRow<float>(width + blockWidth + Padding.Block);
        below = scratch.TakeRow<float>(width + blockWidth + Padding.Block);
    }

    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        (int row, int within) = Math.DivRem(y, blockHeight);
        share = (within + 0.5f) / blockHeight;
        if (row != blockRow)
        {
            blockRow = row;
            Simd.Run(new Widening(corners + row * across, across, blockWidth, above));
            Simd.Run(new Widening(corners + (row + 1) * across, across, blockWidth, below));
        }
    }

    [MethodImpl(Inline)]
    public readonly T At<T>(int x) where T : struct, ILanes<T> => FastMath.Lerp(T.Load(above, x), T.Load(below, x), share);

    /// <summary>Each block overwrites what the one before it wrote past its end.</summary>
    private readonly struct Widening(Row<float> corners, int count, int blockWidth, Row<float> row) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int block = 0; block < count - 1; block++)
            {
                for (int x = 0; x < blockWidth; x += T.Count)
                {
                    T share = (T.Indices + (x + 0.5f)) / blockWidth;
                    T.Store(FastMath.Lerp<T>(corners[block], corners[block + 1], share), row, block * blockWidth + x);
                }
            }
        }
    }
}
