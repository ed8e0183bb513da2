namespace ImageEnhancement.Execution;

/// <summary>A method's equations for one pixel. Each band works on its own copy.</summary>
internal interface IPixelFormula
{
    /// <summary>Takes what the band needs from its scratch.</summary>
    void Start(Arena scratch);

    /// <summary>Prepares the neighbourhoods of a row. Rows come in order.</summary>
    void MoveTo(int y);

    /// <summary>The new colour of pixels in 0..1. It is clamped afterwards.</summary>
    Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>;
}

/// <summary>The last step of every method, and the only one that writes the caller's memory.</summary>
internal static class Rendering
{
    public static void Render<TFormula>(this Job job, TFormula formula) where TFormula : struct, IPixelFormula =>
        job.ForEachBand(new Pass<TFormula>(job, formula));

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

    private readonly struct Pass<TFormula>(Job job, TFormula formula) : IBandPass where TFormula : struct, IPixelFormula
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            PixelRows source = new(job.Source, band.Scratch), destination = new(job.Destination, band.Scratch);
            var kernel = new Kernel<TFormula> { Formula = formula };
            kernel.Formula.Start(band.Scratch);
            foreach (int y in band)
            {
                kernel.Formula.MoveTo(y);
                source.Map(y, destination, ref kernel);
            }
        }
    }

    private struct Kernel<TFormula> : IPixelKernel where TFormula : struct, IPixelFormula
    {
        public TFormula Formula;

        [MethodImpl(HotLoop)]
        public readonly void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>
        {
            TFormula formula = Formula;
            for (int x = start; x < end; x += T.Count)
            {
                formula.At(x, Rgb<T>.Load(source, x).Saturate()).Saturate().Store(destination, x);
            }
        }
    }

    private readonly struct Unchanged : IPixelFormula
    {
        public void Start(Arena scratch)
        {
        }

        public void MoveTo(int y)
        {
        }

        [MethodImpl(Inline)]
        public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> => pixel;
    }
}
