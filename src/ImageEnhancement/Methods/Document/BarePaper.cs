using ImageEnhancement.Buffers;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Tells paper from what is printed on it. Sharp edges cut a page without its text into regions. The page's own is the one with
/// most light and print. A shadow comes in from outside, so it lies at the edge of the paper found so far; a figure lies within it.
/// </summary>
internal readonly ref struct BarePaper
{
    private const int MostRegions = 24;
    private const float SmallestShare = 0.002f;
    private const int SayOfPrint = 10;
    private const float LeastShareOfPrint = 0.01f;
    private const float LeastShareOutside = 0.3f;

    // Against the page's own region: the light of the deepest shadow, that of paper within a frame, and the tint of any other light.
    private const float DeepestShadow = 0.12f;
    private const float FramedPaper = 0.9f;
    private const float StrongestTint = 1.5f;

    private readonly Span<Stretch> stretches;
    private readonly Span<Region> regions;
    private readonly Span<Extent> rows;
    private readonly Span<Extent> columns;
    private readonly Cells found;

    private BarePaper(ColourCells blank, Cells print, Cells walls)
    {
        Arena scratch = walls.Scratch;
        stretches = Regions.Between(walls);
        regions = scratch.TakeZeroed<Region>(stretches.Length).First(stretches.Length);
        rows = scratch.Take<Extent>(walls.Height).First(walls.Height);
        columns = scratch.Take<Extent>(walls.Width).First(walls.Width);
        rows.Fill(Extent.None);
        columns.Fill(Extent.None);
        found = walls.Blank();
        found.All.Clear();
        foreach (Stretch stretch in stretches)
        {
            ref Region region = ref regions[stretch.Region];
            region.Area += stretch.Length;
            region.Print += SumOf(print, stretch);
            region.Sum += new PerChannel(SumOf(blank.Red, stretch), SumOf(blank.Green, stretch), SumOf(blank.Blue, stretch));
        }
    }

    /// <summary>1 for each cell of paper, lit or shaded.</summary>
    /// <param name="blank">The page without its text.</param>
    /// <param name="print">1 where there was text.</param>
    /// <param name="walls">Not 0 along sharp edges.</param>
    public static Cells Find(ColourCells blank, Cells print, Cells walls) => new BarePaper(blank, print, walls).Gather();

    private static float SumOf(Cells cells, Stretch stretch) =>
        (cells[stretch.Y] + stretch.Left).Sum(stretch.Length);

    private Cells Gather()
    {
        PerChannel page = default;
        for (int turn = 0; turn < MostRegions && Weightiest() is >= 0 and var next; turn++)
        {
            Region region = regions[next];
            regions[next] = default;
            page = turn == 0 ? region.Colour : page;
            PerChannel light = region.Colour * page.Pow(-1);
            bool hasPrint = region.Print > LeastShareOfPrint * region.Area;
            bool isPaper = light.Luma > DeepestShadow && light.Highest < StrongestTint * light.Lowest
                && (CellsOutside(next) > LeastShareOutside * region.Area || (hasPrint && light.Lowest > FramedPaper));
            if (isPaper)
            {
                // What has no print may be the table, which must not enclose the shadows on the page.
                Accept(next, widensPage: turn == 0 || hasPrint);
            }
        }

        return found;
    }

    /// <summary>−1 if only small regions are left.</summary>
    [MethodImpl(HotLoop)]
    private int Weightiest()
    {
        int best = -1;
        float smallest = SmallestShare * found.Count;
        for (int i = 0; i < regions.Length; i++)
        {
            best = regions[i].Area > smallest && (best < 0 || regions[i].Weight > regions[best].Weight) ? i : best;
        }

        return best;
    }

    [MethodImpl(HotLoop)]
    private int CellsOutside(int region)
    {
        int count = 0;
        foreach (Stretch stretch in stretches)
        {
            for (int x = stretch.Left; stretch.Region == region && x < stretch.Right; x++)
            {
                count += rows[stretch.Y].Holds(x) && columns[x].Holds(stretch.Y) ? 0 : 1;
            }
        }

        return count;
    }

    [MethodImpl(HotLoop)]
    private void Accept(int region, bool widensPage)
    {
        foreach (Stretch stretch in stretches)
        {
            if (stretch.Region != region)
            {
                continue;
            }

            (found[stretch.Y] + stretch.Left).First(stretch.Length).Fill(1);
            rows[stretch.Y] = widensPage ? rows[stretch.Y].With(stretch.Left).With(stretch.Right - 1) : rows[stretch.Y];
            for (int x = stretch.Left; widensPage && x < stretch.Right; x++)
            {
                columns[x] = columns[x].With(stretch.Y);
            }
        }
    }

    private record struct Region(float Area, float Print, PerChannel Sum)
    {
        public readonly PerChannel Colour => Sum * (1 / Area) + Levels.One;

        public readonly float Weight => (Area + SayOfPrint * Print) * MathF.Sqrt(Colour.Lowest);
    }

    /// <summary>The first and the last cell of paper along a row or a column.</summary>
    private readonly record struct Extent(int First, int Last)
    {
        public static Extent None => new(int.MaxValue, int.MinValue);

        [MethodImpl(Inline)]
        public bool Holds(int position) => position >= First && position <= Last;

        [MethodImpl(Inline)]
        public Extent With(int position) => new(Math.Min(First, position), Math.Max(Last, position));
    }
}
