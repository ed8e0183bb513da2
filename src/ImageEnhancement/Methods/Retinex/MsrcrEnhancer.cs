namespace ImageEnhancement;

/// <summary>MSRCR: a retinex on each channel, with colour restoration. It removes colour casts along with shadows.</summary>
public sealed class MsrcrEnhancer() : RetinexEnhancer(takesThreeScales: false)
{
    /// <inheritdoc cref="AindaneEnhancer.Weights"/>
    public IReadOnlyList<double>? Weights { get => ScaleWeights; init => ScaleWeights = value; }

    /// <summary>α in the colour restoration, ln(α · channel / sum of channels), from 1 to 10,000. The default is 125.</summary>
    public double Alpha { get; init => field = Setting.InRange(value, 1, 10_000); } = 125;

    internal override void Run(Job job)
    {
        Row<Pyramid> pyramids = ChannelPyramids.Build<Clamped>(job, fullSizeChannels: NeedsFullSizePlane(job) ? job.Channels : 0);
        Row<SurroundSet> surrounds = job.Scratch.Take<SurroundSet>(job.Channels);
        for (int channel = 0; channel < job.Channels; channel++)
        {
            surrounds[channel] = Surrounds(job, pyramids[channel]);
        }

        // Grey is read as three equal channels, which triples their sum.
        var rows = new RestoredRows(job.Source, surrounds, (float)(job.Channels == 1 ? 3 * Alpha : Alpha));
        job.Render(new Formula(Stretch(job, rows), job.Channels - 1));
    }

    private readonly struct Clamped : IChannelSplit
    {
        public static bool Validates => true;

        [MethodImpl(Inline)]
        public static Rgb<T> Of<T>(Rgb<T> pixel) where T : struct, ILanes<T> => pixel.Saturate();
    }

    private struct RestoredRows(Frame source, Row<SurroundSet> shared, float alpha) : IValueRows
    {
        private Row<SurroundSet> surrounds;
        private PixelRows pixels;

        public readonly int Count => source.Shape.Channels;

        public void Start(Arena scratch)
        {
            (pixels, surrounds) = (new PixelRows(source, scratch), scratch.Take<SurroundSet>(Count));
            for (int channel = 0; channel < Count; channel++)
            {
                surrounds[channel] = shared[channel];
                surrounds[channel].Start(scratch);
            }
        }

        [MethodImpl(HotLoop)]
        public readonly void Compute(int y, Plane<float> values)
        {
            RgbRows row = pixels.Read(y);
            for (int channel = 0; channel < Count; channel++)
            {
                surrounds[channel].MoveTo(y);
                Simd.Fill(values[channel], values.Width, new Restored(row, row[channel], surrounds[channel], alpha));
            }
        }
    }

    private readonly struct Restored(RgbRows row, Row<float> channel, SurroundSet surrounds, float alpha) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            Rgb<T> pixel = Rgb<T>.Load(row, x).Saturate();
            T sample = FastMath.Saturate(T.Load(channel, x)), total = pixel.R + pixel.G + pixel.B + 3 * Levels.One;
            T restoration = FastMath.Log2((sample + Levels.One) * alpha / total) * FastMath.Ln2;
            return Retinex.Multiscale(sample, surrounds, x) * restoration;
        }
    }

    private struct Formula(Stretched<RestoredRows> retinex, int lastChannel) : IPixelFormula
    {
        public void Start(Arena scratch) => retinex.Start(scratch);

        [MethodImpl(Inline)]
        public void MoveTo(int y) => retinex.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> =>
            new(retinex.At(0, x, pixel.R), retinex.At(lastChannel >> 1, x, pixel.G), retinex.At(lastChannel, x, pixel.B));
    }
}
