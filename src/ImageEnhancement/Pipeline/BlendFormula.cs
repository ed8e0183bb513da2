using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Mixes a job's source with another picture.</summary>
internal struct BlendFormula(Frame original, float amount) : IPixelFormula
{
    private PixelRows rows;
    private RgbRows row;

    public void Start(Arena scratch) => rows = new(original, scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => row = rows.Read(y);

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> =>
        Rgb<T>.Lerp(Rgb<T>.Load(row, x).Saturate(), pixel, amount);
}
