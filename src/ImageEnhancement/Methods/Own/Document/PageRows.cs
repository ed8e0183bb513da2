using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Whitens a page, and leaves its ground as it is. A row may cross ground, rim, page, rim and ground.</summary>
/// <param name="job">For the picture's size.</param>
/// <param name="paper">What makes the page white.</param>
/// <param name="white">The colour that it is to get.</param>
/// <param name="shares">Those of the <see cref="PageArea"/>.</param>
/// <param name="isNegative">Whether the page is the picture's negative.</param>
internal struct PageRows(Job job, Paper paper, PerChannel white, Cells shares, bool isNegative) : IRowSteps
{
    // In cells: how far enlarging carries a share sideways.
    private const int Reach = 2;

    private EnlargedCells enlarged = new(shares, job.Width, job.Height);
    private EnlargedColours gains = new(paper.Gains, job.Width, job.Height);
    private BetweenRows row;
    private int cellRow = -1;
    private (int Left, int Right) sheet;
    private (int Left, int Right) page;

    public void Start(Arena scratch)
    {
        gains.Start(scratch);
        enlarged.Start(scratch);
    }

    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        int nearest = (int)((y + 0.5) * shares.Height / job.Height);
        if (nearest != cellRow)
        {
            cellRow = nearest;
            FindParts();
        }

        if (sheet.Left < sheet.Right)
        {
            gains.MoveTo(y);
        }

        row = sheet != page ? enlarged.MoveTo(y) : default;
    }

    [MethodImpl(HotLoop)]
    public readonly void Run(in RowSegment segment)
    {
        (RgbRows source, RgbRows destination, int start, int end, bool isUncached) = segment;
        void Apply<TFormula>(TFormula formula, int from, int to) where TFormula : struct, IPixelEquations =>
            Simd.RunFormula(new PixelLoop<TFormula>(
                formula, new(source, destination, Math.Max(from, start), Math.Min(to, end), isUncached)));

        if (isNegative)
        {
            Apply(default(Negative), start, end);
            source = destination;
        }

        var whitening = new Whitening(gains.Current, paper.Black, paper.InkDepth, paper.Wiped, white);
        var rim = new Rim(whitening, paper.Stretch - paper.Black, 1 / paper.Stretch, row);
        Apply(default(Clamped), start, sheet.Left);
        Apply(rim, sheet.Left, page.Left);
        Apply(whitening, page.Left, page.Right);
        Apply(rim, page.Right, sheet.Right);
        Apply(default(Clamped), sheet.Right, end);
        if (isNegative)
        {
            Apply(default(Negative), start, end);
        }
    }

    /// <summary>The columns where any nearby cell is page at all, and those where all are wholly so.</summary>
    private void FindParts()
    {
        int whole = BitConverter.SingleToInt32Bits(1);
        (int first, int end, int firstWhole, int endWhole) = (shares.Width, 0, 0, shares.Width);
        for (int y = Math.Max(cellRow - 1, 0); y <= Math.Min(cellRow + 1, shares.Height - 1); y++)
        {
            ReadOnlySpan<int> cells = shares[y].As<int>().First(shares.Width);
            first = cells.IndexOfAnyExcept(0) is >= 0 and var any ? Math.Min(first, any) : first;
            end = Math.Max(end, cells.LastIndexOfAnyExcept(0) + 1);

            int left = Math.Max(cells.IndexOf(whole), 0);
            firstWhole = Math.Max(firstWhole, left);
            endWhole = cells[left..].IndexOfAnyExcept(whole) is >= 0 and var length ? Math.Min(endWhole, left + length) : endWhole;
        }

        sheet = first < end ? (BlockAt(first, -Reach), BlockAt(end, Reach)) : default;
        page = (BlockAt(firstWhole, Reach), BlockAt(endWhole, -Reach));
        page = page.Left < page.Right ? page : (sheet.Left, sheet.Left);
    }

    /// <summary>A cell's column, moved by some cells and on to a whole block. The frame's own edges stay.</summary>
    private readonly int BlockAt(int cell, int shift)
    {
        int moved = cell == 0 || cell == shares.Width ? cell : Math.Clamp(cell + shift, 0, shares.Width);
        double blocks = (double)moved * job.Width / shares.Width / Padding.Block;
        return Padding.Block * (int)(shift > 0 || moved == shares.Width ? Math.Ceiling(blocks) : blocks);
    }

    /// <summary>Where a share is ½, only what looks like paper is whitened.</summary>
    private readonly struct Rim(Whitening whitening, float paper, float perPaper, BetweenRows shares) : IPixelEquations
    {
        // How far a pixel is off the paper's tone, as a share of it: where it is still paper, and where no more.
        private const float SurelyPaper = 0.12f;
        private const float NoPaper = 0.24f;

        [MethodImpl(Inline)]
        public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
        {
            Rgb<T> lit = whitening.EvenlyLit(x, pixel);
            T off = T.Max(lit.Value - paper, paper - lit.Lowest) * perPaper;
            T isPaper = FastMath.Saturate((NoPaper - off) * (1 / (NoPaper - SurelyPaper)));
            T isPage = FastMath.Saturate(T.MultiplyAdd(shares.At<T>(x), 2f, isPaper - 1f));
            return Rgb<T>.Lerp(pixel.Saturate(), whitening.Toned(lit), isPage);
        }
    }
}
