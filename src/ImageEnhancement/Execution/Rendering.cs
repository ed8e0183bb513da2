using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

/// <summary>The last step of every method, and the only one that writes the caller's memory.</summary>
internal static class Rendering
{
    public static void Render<TFormula>(this Job job, TFormula formula) where TFormula : struct, IPixelFormula =>
        job.Render(formula, default(Unchanged));

    /// <summary>Applies two formulas in turn to each row, for a method that is too long for the JIT to inline whole.</summary>
    public static void Render<TFirst, TSecond>(this Job job, TFirst first, TSecond second)
        where TFirst : struct, IPixelFormula
        where TSecond : struct, IPixelFormula =>
        job.ForEachBand(new Pass<InTurn<TFirst, TSecond>>(job, new(first, second)));

    public static void RenderInStages<TFormula>(this Job job, TFormula formula) where TFormula : struct, IStagedFormula =>
        job.ForEachBand(new Pass<InStages<TFormula>>(job, new(formula)));

    /// <summary>For a method that arranges its own loops over each row.</summary>
    public static void RenderRows<TSteps>(this Job job, TSteps steps) where TSteps : struct, IRowSteps =>
        job.ForEachBand(new Pass<TSteps>(job, steps));

    /// <summary>Passes an already measured picture through unchanged.</summary>
    public static void RenderUnchanged(this Job job) => job.Render(default(Unchanged));

    /// <summary>Ends a method that has one decision to make, and nothing to make it on.</summary>
    public static void PassFlatPicture(this Job job)
    {
        job.SettleNothing();
        job.RenderUnchanged();
    }

    /// <summary>Validates the source, and converts it to the destination's format.</summary>
    public static void Copy(this Job job)
    {
        job.Validate();
        job.RenderUnchanged();
    }

    private readonly struct Pass<TSteps>(Job job, TSteps steps) : IBandPass where TSteps : struct, IRowSteps
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            PixelRows source = new(job.Source, band.Scratch), destination = source.Towards(job.Destination, band.Scratch);
            var kernel = new Kernel<TSteps>(job.SourceOvershoots) { Steps = steps };
            kernel.Steps.Start(band.Scratch);
            foreach (int y in band)
            {
                kernel.Steps.MoveTo(y);
                source.Map(y, destination, ref kernel);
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
