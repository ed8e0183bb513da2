using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Renders a page by the figures of its <see cref="Paper"/>.</summary>
internal struct Whitening(EnlargedColours gains, float black, float inkDepth, float wiped, PerChannel white) : IPixelFormula
{
    // What little of the grain is not wiped must not be taken for a mark.
    private const float DeepestGrain = 0.03f;
    private const float Steepness = 1.8f;

    // Faint marks get back what was wiped. Towards the middle tones that fades, or figures would darken.
    private const float MiddleTone = 0.5f;
    private const float Fading = 2.5f;

    public static bool IsShort => true;

    public void Start(Arena scratch) => gains.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => gains.MoveTo(y);

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> => Toned(EvenlyLit(x, pixel));

    [MethodImpl(Inline)]
    public readonly Rgb<T> EvenlyLit<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> => pixel * gains.At<T>(x);

    [MethodImpl(Inline)]
    public readonly Rgb<T> Toned<T>(Rgb<T> lit) where T : struct, ILanes<T>
    {
        Rgb<T> even = (lit - new Rgb<T>(black, black, black)).Saturate();
        T tone = even.Luma;
        T owed = T.Min(T.MultiplyAdd(tone, -Steepness, Steepness * (1 - DeepestGrain)), wiped);
        T givenBack = T.Max(owed * T.MultiplyAdd(tone, Fading, -Fading * MiddleTone), 0f);
        return even * (T.MultiplyAdd(tone, inkDepth, 1 - inkDepth) - givenBack) * white.AsLanes<T>();
    }
}

/// <summary>Whitens a page, and leaves its ground as it is.</summary>
/// <param name="whitening">For the page.</param>
/// <param name="paper">The tone of paper once it is evenly lit.</param>
/// <param name="shares">Those of the <see cref="PageArea"/>.</param>
internal struct OnSheet(Whitening whitening, float paper, EnlargedCells shares) : IPixelFormula
{
    // How far a pixel is off the paper's tone, as a share of it: where it is still paper, and where no more.
    private const float SurelyPaper = 0.12f;
    private const float NoPaper = 0.24f;

    private readonly float perPaper = 1 / paper;
    private Row<EnlargedCells.Rows> rows;
    private BetweenRows row;

    public void Start(Arena scratch)
    {
        whitening.Start(scratch);
        rows = shares.Start(scratch);
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        whitening.MoveTo(y);
        row = rows[0].MoveTo(y);
    }

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        T share = row.At<T>(x);
        if (T.AllLess(share, Levels.Tiny))
        {
            return pixel.Saturate();
        }

        Rgb<T> lit = whitening.EvenlyLit(x, pixel);
        Rgb<T> page = whitening.Toned(lit);
        if (T.AllLess(1 - Levels.Tiny, share))
        {
            return page;
        }

        T off = T.Max(T.MultiplyAdd(lit.Value, perPaper, -1f), T.MultiplyAdd(lit.Lowest, -perPaper, 1f));
        T isPaper = FastMath.Saturate((NoPaper - off) * (1 / (NoPaper - SurelyPaper)));
        return Rgb<T>.Lerp(pixel.Saturate(), page, FastMath.Saturate(T.MultiplyAdd(share, 2f, isPaper - 1f)));
    }
}

/// <summary>Applies a formula to the negative, and turns the result back.</summary>
internal struct InNegative<TFormula>(TFormula formula) : IPixelFormula where TFormula : struct, IPixelFormula
{
    public void Start(Arena scratch) => formula.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => formula.MoveTo(y);

    [MethodImpl(Inline)]
    public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> =>
        formula.At(x, pixel.MultiplyAdd(-1f, 1f)).MultiplyAdd(-1f, 1f).AtLeastBlack();
}
