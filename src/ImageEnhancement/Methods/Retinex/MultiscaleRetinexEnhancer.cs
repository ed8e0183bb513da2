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
        Measurement luma = MeasureLuma(job);
        job.Render(new Formula(Stretched.Of(job, new RetinexRows(luma.Intensity, Surrounds(job, luma)), ClippedShare)));
    }

    private struct RetinexRows(Plane<float> luma, SurroundSet surrounds) : IValueRows, IRowFormula
    {
        private Row<float> row;

        public readonly int Count => 1;

        public void Start(Arena scratch) => surrounds.Start(scratch);

        [MethodImpl(Inline)]
        public void Compute(int y, int plane, Row<float> values)
        {
            surrounds.MoveTo(y);
            row = luma[y];
            Simd.Fill(values, luma.Width, this);
        }

        [MethodImpl(Inline)]
        public readonly T At<T>(int x) where T : struct, ILanes<T>
        {
            row.PrefetchAhead<T>(x);
            return Retinex.Multiscale(T.Load(row, x), surrounds, x);  // Eq. 5
        }
    }

    private struct Formula(Stretched retinex) : IPixelFormula
    {
        public void Start(Arena scratch) => retinex.Start(scratch);

        [MethodImpl(Inline)]
        public readonly void MoveTo(int y) => retinex.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
        {
            T y = pixel.Luma;                                            // Eq. 8
            return pixel.ByHalfRatio(y, retinex.At(0, x, fallback: y));  // Eq. 9, 19–21
        }
    }
}
