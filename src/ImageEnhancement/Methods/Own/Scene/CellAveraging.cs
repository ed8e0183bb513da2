using System.Drawing;
using System.Numerics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Fills a <see cref="SmallCopy"/>: sums a few rows down each column, and then the columns of each cell.</summary>
internal readonly struct CellAveraging(Job job, SmallCopy copy, Visibility visibility) : IBandPass
{
    public static void Run(Job job, in SmallCopy copy, Visibility visibility) =>
        job.ForEachBand(job.Width * copy.LinesPerCell, copy.Seen.Height, new CellAveraging(job, copy, visibility));

    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        Rectangle area = copy.Area;
        var pixels = new PixelRows(job.Source, band.Scratch);
        Plane<float> sums = band.Scratch.TakePlane<float>(job.Width, height: 5);
        Row<float> counts = sums[3];
        Row<float> peaks = sums[4];
        var colours = new RgbRows(sums[0], sums[1], sums[2]);
        Row<float> seen = band.Scratch.TakeRow<float>(job.Width);
        Row<int> edges = band.Scratch.Take<int>(copy.Seen.Width + 1);
        for (int column = 0; column <= copy.Seen.Width; column++)
        {
            edges[column] = area.Left + Parts.Start(column, copy.Seen.Width, area.Width);
        }

        foreach (int row in band)
        {
            int lines = Math.Min(TopOf(row + 1) - TopOf(row), copy.LinesPerCell);
            sums[0].First(sums.Stride * sums.Height).Clear();
            for (int line = 0; line < lines; line++)
            {
                int y = RowOf(row, line);
                int next = line + 1 < lines ? RowOf(row, line + 1) : RowOf(Math.Min(row + 1, copy.Seen.Height - 1), line: 0);
                var added = new AddedLine(pixels.Read(y), Visible(y, seen), colours, counts, peaks, pixels.Upcoming(next));
                Simd.Fill(counts, job.Width, added);
            }

            StoreCells(row, colours, counts, peaks, edges, lines);
        }
    }

    [MethodImpl(Inline)]
    private static Vector4 FourAt(Row<float> row, int x) => (row + x).As<Vector4>()[0];

    private int TopOf(int row) => copy.Area.Top + Parts.Start(row, copy.Seen.Height, copy.Area.Height);

    /// <summary>The row of the picture that is read for one line of a row of cells.</summary>
    private int RowOf(int row, int line)
    {
        (int top, int height) = (TopOf(row), TopOf(row + 1) - TopOf(row));
        return top + Parts.Middle(line, Math.Min(height, copy.LinesPerCell), height);
    }

    /// <summary>1 for each pixel that shows, and 0 for the rest; null if all do.</summary>
    [MethodImpl(HotLoop)]
    private Row<float> Visible(int y, Row<float> seen)
    {
        if (!visibility.MayHidePartOf(y))
        {
            return default;
        }

        for (int x = 0; x < job.Width; x++)
        {
            seen[x] = visibility.Shows(x, y) ? 1 : 0;
        }

        return seen;
    }

    [MethodImpl(HotLoop)]
    private void StoreCells(int row, RgbRows colours, Row<float> counts, Row<float> peaks, Row<int> edges, int lines)
    {
        RgbRows means = copy.Means.Start + row * copy.Seen.Width;
        Row<float> seen = copy.Seen[row];
        Row<float> highest = copy.Peaks[row];
        (RgbRows rows, int columns) = (colours, copy.Seen.Width);
        for (int column = 0; column < columns; column++)
        {
            int left = edges[column];
            int right = edges[column + 1];

            // Four columns at a time. Those past the cell are masked.
            (Vector4 reds, Vector4 greens, Vector4 blues, Vector4 visible, Vector4 peak) = (default, default, default, default, default);
            for (int x = left; x < right; x += 4)
            {
                Vector4 isInside = Vector4.LessThan(new Vector4(0, 1, 2, 3), new Vector4(right - x));
                reds += FourAt(rows.R, x) & isInside;
                greens += FourAt(rows.G, x) & isInside;
                blues += FourAt(rows.B, x) & isInside;
                visible += FourAt(counts, x) & isInside;
                peak = Vector4.MaxNative(peak, FourAt(peaks, x) & isInside);
            }

            float count = Vector4.Sum(visible);
            float share = 1 / float.MaxNative(count, 1);
            means.R[column] = Vector4.Sum(reds) * share;
            means.G[column] = Vector4.Sum(greens) * share;
            means.B[column] = Vector4.Sum(blues) * share;
            highest[column] = float.MaxNative(float.MaxNative(peak.X, peak.Y), float.MaxNative(peak.Z, peak.W));
            seen[column] = count / (lines * (right - left));
        }
    }

    /// <summary>Gives the new count, and updates the sums.</summary>
    private readonly struct AddedLine(RgbRows line, Row<float> seen, RgbRows sums, Row<float> counts, Row<float> peaks, RgbRows upcoming)
        : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            upcoming.Prefetch(x, T.Count);
            T weight = seen.IsNull ? 1f : T.Load(seen, x);
            Rgb<T> pixel = Rgb<T>.Load(line, x).Saturate() * weight;
            (pixel + Rgb<T>.Load(sums, x)).Store(sums, x);
            T.Store(T.Max(pixel.Value, T.Load(peaks, x)), peaks, x);
            return weight + T.Load(counts, x);
        }
    }
}
