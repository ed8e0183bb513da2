using System.Drawing;
using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;

namespace ImageEnhancement;

/// <summary>
/// The colours that a picture is metered by: its cells, without the transparent ones and without lights. A light is whatever far
/// outshines the rest, so lamps and burnt-in captions both count.
/// </summary>
internal readonly struct SceneSample
{
    private const float DimmestLight = 0.4f, LightOverScene = 3, BrightPartOfScene = 90;

    // A light that fills less of its cell than this may be a hot pixel. It is left out, but not counted.
    private const float SmallestCountedLight = 0.2f;

    // Real lights come near white. Patches of an underexposed sky between leaves do not.
    private const float DimmestCountedLight = 0.75f;

    private readonly RgbRows colours;
    private readonly Row<float> peaks;

    [MethodImpl(HotLoop)]
    public SceneSample(Job job, Rectangle area)
    {
        var grid = new CellGrid(job, area);
        Span<Cell> cells = grid.Cells;
        colours = RgbRows.Take(job.Scratch, cells.Length, channels: 3);
        peaks = job.Scratch.TakeRow<float>(cells.Length);

        int visible = 0;
        foreach (Cell cell in cells)
        {
            peaks[visible] = cell.Value;
            visible += cell.VisiblePixels > 0 ? 1 : 0;
        }

        float bright = new Distribution(peaks.First(visible), job.Scratch).Percentile(BrightPartOfScene);
        float threshold = Math.Max(DimmestLight, LightOverScene * bright);
        Span<bool> lit = job.Scratch.TakeZeroed<bool>(cells.Length).First(cells.Length);
        MarkLights(grid, threshold, lit);

        Count = Gather(cells, lit);
        Glow = GlowOf(cells, lit, threshold, job.Scratch);
        LightShare = 1 - (float)Count / visible;
        LightCount = CountLights(grid, SmallestCountedLight * threshold, lit, job.Scratch);
        if (Count < visible / 2 || Count == 0)
        {
            // Sparks all over the picture are its subject.
            lit.Clear();
            Count = Gather(cells, lit);
            LightShare = 0;
        }
    }

    /// <summary>At least 1.</summary>
    public int Count { get; }

    /// <summary>The share of the visible cells that was left out for lights.</summary>
    public float LightShare { get; }

    /// <summary>How many separate lights there are. The letters of a caption make one.</summary>
    public int LightCount { get; }

    /// <summary>The usual V right beside the lights. A real one brightens its surroundings, and a caption does not.</summary>
    public float Glow { get; }

    /// <summary>Padded rows, for formulas.</summary>
    public RgbRows Colours => colours;

    public Span<float> Peaks => peaks.First(Count);

    public Span<float> Channel(int channel) => colours[channel].First(Count);

    public float Mean(int channel) => TensorPrimitives.Sum(Channel(channel)) / Count;

    /// <summary>Marks each light with the cells around it, which hold its fringe.</summary>
    [MethodImpl(HotLoop)]
    private static void MarkLights(in CellGrid grid, float threshold, Span<bool> lit)
    {
        Span<Cell> cells = grid.Cells;
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i].Peak > threshold)
            {
                Rectangle around = Around(grid, i);
                for (int row = around.Top; row < around.Bottom; row++)
                {
                    lit.Slice(row * grid.Columns + around.Left, around.Width).Fill(true);
                }
            }
        }
    }

    [MethodImpl(HotLoop)]
    private static float GlowOf(ReadOnlySpan<Cell> cells, ReadOnlySpan<bool> lit, float threshold, Arena scratch)
    {
        Row<float> fringe = scratch.Take<float>(cells.Length);
        int count = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            fringe[count] = cells[i].Value;
            count += lit[i] && cells[i].Peak <= threshold && cells[i].VisiblePixels > 0 ? 1 : 0;
        }

        return count == 0 ? 0 : new Distribution(fringe.First(count), scratch).Percentile(50);
    }

    /// <summary>Counts the islands of marked cells that hold a bright enough one, and clears their marks.</summary>
    [MethodImpl(HotLoop)]
    private static int CountLights(in CellGrid grid, float dimmest, Span<bool> lit, Arena scratch)
    {
        Row<int> pending = scratch.Take<int>(lit.Length + 1);
        int lights = 0;
        for (int seed = 0; seed < lit.Length; seed++)
        {
            if (!lit[seed] || grid.Cells[seed].Value < dimmest || grid.Cells[seed].Peak < DimmestCountedLight)
            {
                continue;
            }

            lights++;
            pending[0] = seed;
            for (int waiting = 1; waiting > 0;)
            {
                Rectangle around = Around(grid, pending[--waiting]);
                for (int i = 0; i < around.Width * around.Height; i++)
                {
                    int neighbour = (around.Top + i / around.Width) * grid.Columns + around.Left + i % around.Width;
                    pending[waiting] = neighbour;
                    waiting += lit[neighbour] ? 1 : 0;
                    lit[neighbour] = false;
                }
            }
        }

        return lights;
    }

    private static Rectangle Around(in CellGrid grid, int cell) =>
        Rectangle.Intersect(new(cell % grid.Columns - 1, cell / grid.Columns - 1, 3, 3), new(0, 0, grid.Columns, grid.Rows));

    [MethodImpl(HotLoop)]
    private int Gather(ReadOnlySpan<Cell> cells, ReadOnlySpan<bool> lit)
    {
        int count = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            colours.R[count] = cells[i].Red;
            colours.G[count] = cells[i].Green;
            colours.B[count] = cells[i].Blue;
            peaks[count] = cells[i].Peak;
            count += cells[i].VisiblePixels > 0 && !lit[i] ? 1 : 0;
        }

        return count;
    }
}
