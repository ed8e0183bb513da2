using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

/// <summary>The last step of every method, and the only one that writes the caller's memory.</summary>
internal static class Rendering
{
    public static void Render<TFormula>(this Job job, TFormula formula) where TFormula : struct, IPixelFormula =>
        job.RenderRows(new OneLoop<TFormula>(formula));

    /// <summary>For equations that need nothing but the pixel.</summary>
    public static void RenderEachPixel<TEquations>(this Job job, TEquations equations) where TEquations : struct, IPixelEquations =>
        job.RenderRows(new EachPixel<TEquations>(equations));

    /// <summary>For a formula that makes no use of the pixels it is given, which are then not read.</summary>
    public static void RenderAnew<TFormula>(this Job job, TFormula formula) where TFormula : struct, IPixelFormula =>
        job.ForEachBand(new Pass<OneLoop<TFormula>>(job, new(formula), readsSource: job.Destination.Kind == FrameKind.Yuv));

    public static void RenderInStages<TFormula>(this Job job, TFormula formula) where TFormula : struct, IStagedFormula =>
        job.RenderRows(new InStages<TFormula>(formula));

    /// <summary>For a method that arranges its own loops over each row.</summary>
    public static void RenderRows<TSteps>(this Job job, TSteps steps) where TSteps : struct, IRowSteps =>
        job.ForEachBand(new Pass<TSteps>(job, steps));

    /// <summary>For loops that read the source by themselves. A YUV result is then converted afresh.</summary>
    public static void RenderRowsAnew<TSteps>(this Job job, TSteps steps) where TSteps : struct, IRowSteps =>
        job.ForEachBand(new Pass<TSteps>(job, steps, readsSource: false));

    /// <summary>Passes an already measured picture through unchanged.</summary>
    public static void RenderUnchanged(this Job job) => job.RenderEachPixel(default(Unchanged));

    /// <summary>Validates the source, and converts it to the destination's format.</summary>
    public static void Copy(this Job job)
    {
        job.Validate();
        job.RenderUnchanged();
    }

    private readonly struct Pass<TSteps>(Job job, TSteps steps, bool readsSource = true) : IBandPass where TSteps : struct, IRowSteps
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            PixelRows source = readsSource ? new(job.Source, band.Scratch) : default;
            PixelRows destination = readsSource ? source.Towards(job.Destination, band.Scratch) : new(job.Destination, band.Scratch);
            var kernel = new Kernel<TSteps>(readsSource && job.SourceOvershoots) { Steps = steps };
            kernel.Steps.Start(band.Scratch);
            foreach (int y in band)
            {
                kernel.Steps.MoveTo(y);
                if (readsSource)
                {
                    source.Map(y, destination, ref kernel);
                }
                else
                {
                    destination.Write(y, ref kernel);
                }
            }
        }
    }

    private struct Kernel<TSteps>(bool clampsSource) : IPixelKernel where TSteps : struct, IRowSteps
    {
        public TSteps Steps;

        [MethodImpl(Inline)]
        public void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>, IVector<T>
        {
            if (clampsSource)
            {
                Simd.RunFormula(new PixelLoop<Clamped>(default, source, destination, start, end));
            }

            Steps.Run(clampsSource ? destination : source, destination, start, end);
        }
    }
}
