using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Measuring;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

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
        Measurement channels = job.Measure<EachChannel>(SurroundNeeds(job));
        Row<SurroundSet> surrounds = job.Scratch.Take<SurroundSet>(job.Channels);
        for (int channel = 0; channel < job.Channels; channel++)
        {
            surrounds[channel] = Surrounds(job, channels, channel);
        }

        // Grey is read as three equal channels, which triples their sum.
        var rows = new RestoredRows(job.Source, surrounds, (float)(job.Channels == 1 ? 3 * Alpha : Alpha));
        job.Render(new Formula(Stretched.Of(job, rows, ClippedShare), job.Channels - 1));
    }

    private struct RestoredRows(Frame source, Row<SurroundSet> shared, float alpha) : IValueRows
    {
        private Row<SurroundSet> surrounds;
        private PixelRows pixels;
        private RgbRows row;
        private Row<float> alphaOverTotal;

        public readonly int Count => source.Shape.Channels;

        public void Start(Arena scratch)
        {
            pixels = new PixelRows(source, scratch);
            surrounds = scratch.Take<SurroundSet>(Count);
            alphaOverTotal = scratch.TakeRow<float>(source.Shape.Width);
            for (int channel = 0; channel < Count; channel++)
            {
                surrounds[channel] = shared[channel];
                surrounds[channel].Start(scratch);
            }
        }

        [MethodImpl(HotLoop)]
        public void Compute(int y, int plane, Row<float> values)
        {
            if (plane == 0)
            {
                row = pixels.Read(y);
                Simd.Fill(alphaOverTotal, source.Shape.Width, new AlphaOverTotal(row, alpha));
            }

            surrounds[plane].MoveTo(y);
            Simd.Fill(
                values, source.Shape.Width, new Restored(row[plane], pixels.Upcoming(y + 1)[plane], alphaOverTotal, surrounds[plane]));
        }
    }

    private readonly struct AlphaOverTotal(RgbRows row, float alpha) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            Rgb<T> pixel = Rgb<T>.Load(row, x).Saturate();
            return alpha / (pixel.R + pixel.G + (pixel.B + 3 * Levels.One));
        }
    }

    private readonly struct Restored(Row<float> channel, Row<float> upcoming, Row<float> alphaOverTotal, SurroundSet surrounds)
        : IRowFormula
    {
        public static bool IsShort => true;

        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            upcoming.PrefetchAhead(x, T.Count);
            T sample = FastMath.Saturate(T.Load(channel, x));
            T restoration = FastMath.Log2((sample + Levels.One) * T.Load(alphaOverTotal, x)) * FastMath.Ln2;
            return Retinex.Multiscale(sample, surrounds, x) * restoration;
        }
    }

    private struct Formula(Stretched retinex, int lastChannel) : IPixelFormula
    {
        public static bool IsShort => true;

        public void Start(Arena scratch) => retinex.Start(scratch);

        [MethodImpl(Inline)]
        public readonly void MoveTo(int y) => retinex.MoveTo(y);

        [MethodImpl(Inline)]
        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> =>
            new(retinex.At(0, x, pixel.R), retinex.At(lastChannel >> 1, x, pixel.G), retinex.At(lastChannel, x, pixel.B));
    }
}
