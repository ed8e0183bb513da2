using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Renders a <see cref="Denoiser"/>'s blocks into pixels that each have a colour of their own.</summary>
internal struct RgbCleaning(Job job, in Denoiser denoiser) : IRowSteps, IFixedKernel
{
    private readonly (ToneWindow Window, Amounts Amounts, float Speckle) settings =
        (denoiser.Exposure.Window, denoiser.Exposure.Amounts, Math.Max(denoiser.LargestSpeckle, Levels.Tiny));

    private readonly ImageShape shape = job.Source.Shape;
    private readonly NoiseMap noiseLeft = new(job.NoiseScales, step: 1);
    private CleanBlocks blocks = denoiser.Blocks;

    // The clean blue and red of the current row.
    private Plane<short> colours;

    // How fast the cleaning of colour falls with the square of its change, for each pixel of a row of the noise map.
    private Row<float> falls;
    private int rowOfFalls = -1;
    private int next;
    private int y;

    public void Start(Arena scratch)
    {
        blocks.Start(scratch);
        colours = scratch.TakePlane<short>(2 * Padding.ToBlocks(shape.Halved.Width), 2);
        falls = scratch.TakeRow<float>(shape.Width);
    }

    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        this.y = y;
        FixedPoint.Run(ref this);
        int rowOfMap = job.NoiseScales.IsNull ? 0 : y / Job.NoiseScaleStep;
        for (int x = 0; rowOfMap != rowOfFalls && x < Padding.ToBlocks(shape.Width); x += Job.NoiseScaleStep)
        {
            float speckle = settings.Speckle * noiseLeft.At(x, y);
            (falls + x).First(Job.NoiseScaleStep).Fill(-1 / (speckle * speckle));
        }

        rowOfFalls = rowOfMap;
    }

    [MethodImpl(Inline)]
    public readonly void Run(in RowSegment segment)
    {
        Row<short> lumas = y % 2 == 0 ? blocks[y / 2].Upper : blocks[y / 2].Lower;
        var clean = new CleanRow(lumas, colours[0], colours[1], falls);
        Simd.RunFormula(new Cleaning(segment, clean, settings.Window, settings.Amounts));
    }

    /// <summary>Enlarges the clean colour along its slopes. Each block keeps its mean, which bilinear enlarging would blur.</summary>
    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, IFixed<T>
    {
        (int own, int above, int below) = (y / 2, Math.Max(y / 2 - 1, 0), Math.Min(y / 2 + 1, shape.Halved.Height - 1));
        for (next = Math.Max(next, above); next <= below; next++)
        {
            CleanBlockRow row = blocks.MoveTo(next);
            Mirror.Extend(row.Blues, row.Count, margin: 1);
            Mirror.Extend(row.Reds, row.Count, margin: 1);
        }

        (int near, int far) = y % 2 == 0 ? (above, below) : (below, above);
        Enlarge<T>(blocks[own].Blues, blocks[near].Blues, blocks[far].Blues, colours[0], shape.Width);
        Enlarge<T>(blocks[own].Reds, blocks[near].Reds, blocks[far].Reds, colours[1], shape.Width);
    }

    [MethodImpl(HotLoop)]
    private static void Enlarge<T>(Row<short> own, Row<short> near, Row<short> far, Row<short> result, int width)
        where T : struct, IFixed<T>
    {
        // A pixel lies a quarter of a block from its middle, and the two neighbours lie two blocks apart.
        T share = 1 / 8f;
        for (int x = 0; 2 * x < width; x += T.Count)
        {
            T middle = T.MultiplyAdd(T.Load(near, x) - T.Load(far, x), share, T.Load(own, x));
            T slope = (T.Load(own, x + 1) - T.Load(own, x - 1)) * share;
            FixedPoint.StoreZipped(T.Max(middle - slope, default), T.Max(middle + slope, default), result, x);
        }
    }

    private readonly record struct CleanRow(Row<short> Lumas, Row<short> Blues, Row<short> Reds, Row<float> Falls);

    private readonly struct Cleaning(RowSegment segment, CleanRow clean, ToneWindow window, Amounts amounts) : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (Row<short> lumas, Row<short> blues, Row<short> reds, Row<float> falls) = clean;
            (WindowLanes<T> ofLuma, WindowLanes<T> ofColour, AmountLanes<T> ofTone) = (new(window), new(window.ForColour), new(amounts));
            (RgbRows from, RgbRows to, int start, int end, bool isUncached) = segment;
            for (int x = start; x < end; x += T.Count)
            {
                if (isUncached)
                {
                    from.PrefetchAhead(x, T.Count);
                    to.PrefetchAhead(x, T.Count);
                }

                var pixel = Rgb<T>.Load(from, x);
                T luma = pixel.Luma;
                T amount = ofTone.At(pixel.G);
                T inLuma = ofLuma.ChangeTo(FixedPoint.LoadBits<T>(lumas, x), luma);
                T inBlue = ofColour.ValueOf(FixedPoint.LoadBits<T>(blues, x)) + (luma - pixel.B);
                T inRed = ofColour.ValueOf(FixedPoint.LoadBits<T>(reds, x)) + (luma - pixel.R);

                // A pixel that lies far from the clean colour keeps its own, so coloured lines stay sharp.
                T squared = T.MultiplyAdd(inBlue, inBlue, inRed * inRed);
                T share = FastMath.Saturate(T.MultiplyAdd(squared, T.Load(falls, x), 1.5f)) * amount;
                pixel.Plus(new(inLuma, inLuma, inLuma), amount).Plus(Rgb<T>.TintOf(inBlue, inRed), share).Store(to, x);
            }
        }
    }
}
