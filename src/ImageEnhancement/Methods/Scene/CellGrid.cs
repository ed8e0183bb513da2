using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The mean colour of the visible pixels in a small patch, and the highest V among them.</summary>
internal record struct Cell(float Red, float Green, float Blue, float Peak, float VisiblePixels)
{
    public readonly float Value { [MethodImpl(Inline)] get => float.MaxNative(float.MaxNative(Red, Green), Blue); }
}

/// <summary>Part of a picture as a few thousand cells, whatever its size. Each cell is sampled along a few of its rows.</summary>
internal readonly struct CellGrid
{
    private const int MostCells = 4096, LinesPerCell = 4;

    // Smaller cells would show the noise rather than the scene.
    private const int FewestPixelsPerCell = 4;

    private readonly Rectangle area;
    private readonly Row<Cell> cells;

    /// <summary>Reads a source that has been validated.</summary>
    public CellGrid(Job job, Rectangle area)
    {
        this.area = area;
        int wanted = Math.Clamp(area.Width * area.Height / FewestPixelsPerCell, 1, MostCells);
        Columns = Math.Clamp((int)Math.Sqrt((double)wanted * area.Width / area.Height), 1, Math.Min(area.Width, wanted));
        Rows = Math.Clamp(wanted / Columns, 1, area.Height);
        cells = job.Scratch.Take<Cell>(Columns * Rows);
        job.ForEachBand(job.Width * LinesPerCell, Rows, new Pass(job, this, job.Visibility));
        if (!job.Visibility.IsEverything && !IsAnyVisible())
        {
            // Many sources leave the fourth byte at zero without meaning it as alpha.
            job.ForEachBand(job.Width * LinesPerCell, Rows, new Pass(job, this, default));
        }
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>Row after row.</summary>
    public Span<Cell> Cells => cells.First(Columns * Rows);

    [MethodImpl(Inline)]
    private static int Edge(int index, int count, int length) => (int)((long)index * length / count);

    private bool IsAnyVisible()
    {
        foreach (Cell cell in Cells)
        {
            if (cell.VisiblePixels > 0)
            {
                return true;
            }
        }

        return false;
    }

    private readonly struct Pass(Job job, CellGrid grid, Visibility visibility) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            Rectangle area = grid.area;
            var pixels = new PixelRows(job.Source, band.Scratch);
            var sums = new ColumnSums(job.Width, band.Scratch);
            foreach (int row in band)
            {
                int top = Edge(row, grid.Rows, area.Height), height = Edge(row + 1, grid.Rows, area.Height) - top;
                int lines = Math.Min(height, LinesPerCell);
                sums.Clear();
                for (int line = 0; line < lines; line++)
                {
                    int y = area.Top + top + Edge(2 * line + 1, 2 * lines, height);
                    sums.Add(pixels.Read(y), visibility, y);
                }

                for (int column = 0, left = 0; column < grid.Columns; column++)
                {
                    int right = Edge(column + 1, grid.Columns, area.Width);
                    grid.cells[row * grid.Columns + column] = sums.CellOf(area.Left + left, area.Left + right);
                    left = right;
                }
            }
        }
    }

    private readonly struct ColumnSums(int width, Arena scratch)
    {
        private readonly RgbRows colours = RgbRows.Take(scratch, width, channels: 3);
        private readonly Row<float> peaks = scratch.TakeRow<float>(width), counts = scratch.TakeRow<float>(width);
        private readonly Row<float> seen = scratch.TakeRow<float>(width);

        public void Clear()
        {
            foreach (Row<float> row in (ReadOnlySpan<Row<float>>)[colours.R, colours.G, colours.B, peaks, counts])
            {
                row.First(Padding.ToBlocks(width)).Clear();
            }
        }

        [MethodImpl(HotLoop)]
        public void Add(RgbRows line, in Visibility visibility, int y)
        {
            seen.First(Padding.ToBlocks(width)).Fill(1);
            for (int x = visibility.MayHidePartOf(y) ? 0 : width; x < width; x++)
            {
                seen[x] = visibility.Shows(x, y) ? 1 : 0;
            }

            Simd.Fill(counts, width, new AddLine(line, seen, colours, peaks, counts));
        }

        [MethodImpl(Inline)]
        public Cell CellOf(int left, int right)
        {
            float red = 0, green = 0, blue = 0, peak = 0, count = 0;
            for (int x = left; x < right; x++)
            {
                red += colours.R[x];
                green += colours.G[x];
                blue += colours.B[x];
                peak = float.MaxNative(peak, peaks[x]);
                count += counts[x];
            }

            float share = 1 / Math.Max(count, 1);
            return new(red * share, green * share, blue * share, peak, count);
        }
    }

    /// <summary>Gives the new count, and updates the other sums.</summary>
    private readonly struct AddLine(RgbRows line, Row<float> seen, RgbRows colours, Row<float> peaks, Row<float> counts) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            line.PrefetchAhead(x, T.Count);
            T weight = T.Load(seen, x);
            Rgb<T> pixel = Rgb<T>.Load(line, x).Saturate() * weight;
            (pixel + Rgb<T>.Load(colours, x)).Store(colours, x);
            T.Store(T.Max(pixel.Value, T.Load(peaks, x)), peaks, x);
            return weight + T.Load(counts, x);
        }
    }
}
