using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The lowest visible sample along the middle row of each cell, which shows thin strokes that a mean would blur.</summary>
internal readonly struct DarkestPixels(Job job, Cells cells, Visibility visibility) : IBandPass
{
    /// <summary>For a grid over the whole picture. A cell that is hidden gets 1.</summary>
    public static Cells Of(Job job, Cells grid, Visibility visibility)
    {
        Cells cells = grid.Uninitialised();
        job.ForEachBand(job.Width, cells.Height, new DarkestPixels(job, cells, visibility));
        return cells;
    }

    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        var source = new PixelRows(job.Source, band.Scratch);
        Row<float> lowest = band.Scratch.Take<float>(job.Width);
        foreach (int row in band)
        {
            int y = (int)((row + 0.5) * job.Height / cells.Height);
            Simd.Fill(lowest, job.Width, new Measured<LowestOfColour>(source.Read(y), default));
            for (int x = visibility.MayHidePartOf(y) ? 0 : job.Width; x < job.Width; x++)
            {
                lowest[x] = visibility.Shows(x, y) ? lowest[x] : 1;
            }

            Store(lowest, cells[row]);
        }
    }

    [MethodImpl(HotLoop)]
    private void Store(Row<float> lowest, Row<float> row)
    {
        double pixelsEach = (double)job.Width / cells.Width;
        int x = 0;
        for (int column = 0; column < cells.Width; column++)
        {
            float darkest = 1;
            for (int end = (int)((column + 1) * pixelsEach); x < end; x++)
            {
                darkest = float.MinNative(darkest, lowest[x]);
            }

            row[column] = darkest;
        }
    }
}
