namespace ImageEnhancement;

/// <summary>MSR on luma, as Lee, Lien and Han use it: evens out the lighting strongly, and raises noise in flat shadows.</summary>
public sealed class MultiscaleRetinexEnhancer() : RetinexEnhancer(takesThreeScales: false)
{
    /// <summary>SSR, the retinex with the one scale 80.</summary>
    public static MultiscaleRetinexEnhancer SingleScale { get; } = new() { Scales = [80] };

    /// <inheritdoc cref="AindaneEnhancer.Weights"/>
    public IReadOnlyList<double>? Weights { get => ScaleWeights; init => ScaleWeights = value; }

    internal override void Run(Job job)
    {
        Plane<float> luma = job.Measure<Luma>(Keep.Intensity).Intensity;
        job.Render(new Formula(Stretch(job, new RetinexRows(luma, Surrounds(job, new Pyramid(job, luma))))));
    }

    private struct RetinexRows(Plane<float> luma, SurroundSet surrounds) : IValueRows, IRowFormula
    {
        private Row<float> row;

        public readonly int Count => 1;

        public void Start(Arena scratch) => surrounds.Start(scratch);

        [MethodImpl(Inline)]
        public void Compute(int y, Plane<float> values)
        {
            surrounds.MoveTo(y);
            row = luma[y];
            Simd.Fill(values[0], luma.Width, this);
        }

        [MethodImpl(Inline)]
        public readonly T At<T>(int x) where T : struct, ILanes<T> => Retinex.Multiscale(T.Load(row, x), surrounds, x);  // Eq. 5
    }

    private struct Formula(Stretched<RetinexRows> retinex) : IPixelFormula
    {
        public void Start(Arena scratch) => retinex.Start(scratch);

        [MethodImpl(Inline)]
        public void MoveTo(int y) => retinex.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
        {
            T y = pixel.Luma;                                           // Eq. 8
            return pixel.ByHalfRatio(y, retinex.At(0, x, fallback: y));  // Eq. 9, 19–21
        }
    }
}
