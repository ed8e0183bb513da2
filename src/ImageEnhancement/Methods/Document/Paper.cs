using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>How a page would look with nothing on it, and from that what makes it white.</summary>
internal readonly struct Paper
{
    // In cells. Anything narrower than the closing's square is text; an edge narrower than the opening's is a shadow's.
    private const int TextRadius = 2;
    private const int EdgeRadius = 2;

    // As shares of the paper. Its grain, and noise, lie above the one; printed black lies below the other.
    private const float WhiteShare = 0.92f;
    private const float BlackShare = 0.08f;
    private const float PalestBlack = 0.78f;
    private const float BelowInk = 0.01f;
    private const float InkPercent = 0.5f;
    private const float DeepestInk = 0.3f;
    private const float Grain = 3 * Levels.One;
    private const float DarkestPaper = 10 * Levels.One;

    // By the dimmest paper. A scan has no grain to hide and no glare to take away.
    private static readonly Ramp IsPhoto = new(From: 0.98f, To: 0.94f);

    // By the darkest strokes, as a share of the paper. Anything paler may be grain, or show through from the back.
    private static readonly Ramp IsInk = new(From: 0.88f, To: 0.83f);

    /// <summary>Also validates the source.</summary>
    public Paper(Job job)
    {
        ColourCells samples = PageSamples.Of(job);
        ColourCells blank = samples.Each(TextRadius, static (cells, radius) => cells.Dilated(radius).Eroded(radius));
        Cells print = samples.Green.Filled(new Print(samples.Green.Start, blank.Green.Start));
        Cells walls = Walls.Of(blank);
        Cells bare = BarePaper.Find(blank, print, walls);
        Cells figures = Walls.AndPenumbras(bare, walls, blank).Dilated(EdgeRadius).Eroded(EdgeRadius + 1).Above(1, 0);
        job.Settle("figures", figures.All);

        ColourCells paper = figures.All.ContainsAnyExcept(0)
            ? blank.Each(new Inpainting(figures, blank.Green), static (cells, inpainting) => inpainting.Fill(cells))
            : blank;
        Look look = LookOf(blank, bare, BlackOf(DarkestPixels.Of(job, bare), samples, paper));
        job.Settle("paper", ref look);
        Colour = look.Colour;
        InkDepth = look.IsPhoto * DeepestInk;
        float stretch = 1 / float.Lerp(1, WhiteShare - look.Black, look.IsPhoto);
        Black = look.IsPhoto * look.Black * stretch;

        // Paper that is judged too dark only turns white, while the other error would draw a line along each shadow.
        Gains = paper.Each(
            (Stretch: stretch, Grain: look.IsPhoto * Grain),
            static (cells, by) => cells.Filled(new Gain(cells.Start, cells.Eroded(radius: 1).Start, by.Stretch, by.Grain)));
    }

    /// <summary>A pixel times its gain, less <see cref="Black"/>, is the evenly lit page.</summary>
    public ColourCells Gains { get; }

    public float Black { get; }

    /// <summary>How far the tones below white are then darkened, since a lens blurs thin strokes to grey.</summary>
    public float InkDepth { get; }

    /// <summary>Where it is best lit, with a highest channel of 1.</summary>
    public PerChannel Colour { get; }

    /// <summary>The share of the paper that becomes black, which is more for faded print or pencil.</summary>
    private static float BlackOf(Cells darkest, ColourCells samples, ColourCells paper)
    {
        Cells shares = darkest.Filled(new ShareOfPaper(darkest.Start, paper.Start));
        float ink = new Distribution(shares, samples.Green.Above(0)).Percentile(InkPercent);
        return Math.Clamp(ink - BelowInk, BlackShare, float.Lerp(BlackShare, PalestBlack, IsInk.At(ink)));
    }

    private static Look LookOf(ColourCells blank, Cells bare, float black)
    {
        float green = blank.Green.MeanBy(bare);
        Cells lit = blank.Green.Above(green - Levels.One).Times(bare);
        PerChannel colour = new PerChannel(blank.Red.MeanBy(lit), blank.Green.MeanBy(lit), blank.Blue.MeanBy(lit)) + Levels.Tiny;
        return new(colour * (1 / colour.Highest), bare.All.Contains(1) ? IsPhoto.At(Math.Min(green, colour.Lowest)) : 0, black);
    }

    private readonly record struct Look(PerChannel Colour, float IsPhoto, float Black);

    private readonly struct ShareOfPaper(Row<float> darkest, RgbRows paper) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> =>
            FastMath.Saturate(T.Load(darkest, x) / T.Max(Rgb<T>.Load(paper, x).Lowest, DarkestPaper));
    }

    private readonly struct Print(Row<float> samples, Row<float> blank) : IRowFormula
    {
        private const float PalestInk = 0.85f;

        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.IfLess(T.Load(samples, x), T.Load(blank, x) * PalestInk, 1f, 0f);
    }

    private readonly struct Gain(Row<float> paper, Row<float> darkestNear, float stretch, float grain) : IRowFormula
    {
        // Any darker would bleach the text along a hard shadow.
        private const float DarkestGuess = 0.89f;

        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> =>
            stretch / T.Max(T.Max(T.Load(darkestNear, x), T.Load(paper, x) * DarkestGuess) - grain, DarkestPaper);
    }
}
