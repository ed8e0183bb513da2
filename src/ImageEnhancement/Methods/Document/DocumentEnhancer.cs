using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// For photos of pages, receipts and whiteboards: even, white paper under any lamp or shadow, and dark text. Ink, markers and
/// figures keep their colours, and a clean scan passes almost unchanged. It does not binarise, crop or straighten.
/// </summary>
public sealed class DocumentEnhancer : Enhancer
{
    /// <summary>How much of the paper's own colour to keep, from 0 (white paper) to 1. The default is 0.</summary>
    public double PaperTint { get; init => field = Setting.InRange(value, 0, 1); }

    internal override bool ExpectsSrgb => true;

    internal override void Run(Job job)
    {
        var paper = new Paper(job);
        PerChannel white = PerChannel.Lerp(PerChannel.One, paper.Colour, (float)PaperTint);
        job.Render(new Formula(new(paper.Gains, job.Width, job.Height), paper.Black, paper.InkDepth, white));
    }

    private struct Formula(EnlargedColours gains, float black, float inkDepth, PerChannel white) : IPixelFormula
    {
        public static bool IsShort => true;

        public void Start(Arena scratch) => gains.Start(scratch);

        [MethodImpl(Inline)]
        public void MoveTo(int y) => gains.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
        {
            Rgb<T> even = (pixel * gains.At<T>(x) - new Rgb<T>(black, black, black)).Saturate();
            return even * T.MultiplyAdd(even.Luma, inkDepth, 1 - inkDepth) * white.AsLanes<T>();
        }
    }
}
