namespace ImageEnhancement.Execution;

/// <summary>A method's equations for one pixel. Each band works on its own copy.</summary>
internal interface IPixelFormula
{
    /// <summary>Takes what the band needs from its scratch.</summary>
    void Start(Arena scratch);

    /// <summary>Prepares the neighbourhoods of a row. Rows come in order.</summary>
    void MoveTo(int y);

    /// <summary>The new colour of pixels in 0..1. It must not be negative, and is cut off at white afterwards.</summary>
    Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>;
}

/// <summary>The last step of every method, and the only one that writes the caller's memory.</summary>
internal static class Rendering
{
    public static void Render<TFormula>(this Job job, TFormula formula) where TFormula : struct, IPixelFormula => job.Render(formula, default(Unchanged));

    /// <summary>Applies two formulas in turn to each row, for a method that is too long for the JIT to inline whole.</summary>
    public static void Render<TFirst, TSecond>(this Job job, TFirst first, TSecond second)
        where TFirst : struct, IPixelFormula
        where TSecond : struct, IPixelFormula =>
        job.ForEachBand(new Pass<TFirst, TSecond>(job, first, second));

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

    private readonly struct Pass<TFirst, TSecond>(Job job, TFirst first, TSecond second) : IBandPass
        where TFirst : struct, IPixelFormula
        where TSecond : struct, IPixelFormula
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            PixelRows source = new(job.Source, band.Scratch), destination = source.Towards(job.Destination, band.Scratch);
            var kernel = new Kernel<TFirst, TSecond>(job.SourceOvershoots) { First = first, Second = second };
            kernel.First.Start(band.Scratch);
            kernel.Second.Start(band.Scratch);
            foreach (int y in band)
            {
                kernel.First.MoveTo(y);
                kernel.Second.MoveTo(y);
                source.Map(y, destination, ref kernel);
            }
        }
    }

    private struct Kernel<TFirst, TSecond>(bool clampsSource) : IPixelKernel
        where TFirst : struct, IPixelFormula
        where TSecond : struct, IPixelFormula
    {
        public TFirst First;
        public TSecond Second;

        [MethodImpl(Inline)]
        public readonly void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>, IVector<T>
        {
            Simd.RunFormula(new Loop<TFirst>(First, source, destination, start, end, clampsSource));
            if (typeof(TSecond) != typeof(Unchanged))
            {
                Simd.RunFormula(new Loop<TSecond>(Second, destination, destination, start, end, clampsSource: false));
            }
        }
    }

    private readonly struct Loop<TFormula>(TFormula formula, RgbRows source, RgbRows destination, int start, int end, bool clampsSource) : IFormulaLoop
        where TFormula : struct, IPixelFormula
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (TFormula local, RgbRows from, RgbRows to, int last, bool clamp) = (formula, source, destination, end, clampsSource);
            for (int x = start; x < last; x += T.Count)
            {
                from.PrefetchAhead<T>(x);
                to.PrefetchAhead<T>(x);
                var pixel = Rgb<T>.Load(from, x);
                if (clamp)
                {
                    pixel = pixel.Saturate();
                }

                local.At(x, pixel).AtMostWhite().Store(to, x);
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
