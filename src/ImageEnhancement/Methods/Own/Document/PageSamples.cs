using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>A page as cells, each measured on 2 × 2 small patches. A mean would never find bare paper between close lines.</summary>
/// <param name="Brightest">Of the patches. A cell that is transparent is black.</param>
/// <param name="Darkest">The lowest sample in them, which shows thin strokes.</param>
/// <param name="Steepest">The largest step in green from one patch to the next.</param>
internal readonly record struct PageSamples(ColourCells Brightest, Cells Darkest, Cells Steepest)
{
    private const int MostCells = 48_000;
    private const int WidestPatch = 8;

    /// <summary>Also validates the source. The negative makes a page of a blackboard.</summary>
    public static PageSamples Of(Job job, bool isNegative)
    {
        double side = Math.Max(Math.Sqrt((double)job.Pixels / MostCells), 1);
        var red = new Cells(Math.Max((int)(job.Width / side), 1), Math.Max((int)(job.Height / side), 1), job.Scratch);
        var cells = new PageSamples(new(red, red.Uninitialised(), red.Uninitialised()), red.Uninitialised(), red.Uninitialised());
        job.ForEachBand(2 * job.Width, red.Height, new Pass(job, cells, job.Visibility, isNegative));
        if (!cells.Brightest.Green.All.ContainsAnyExcept(0))
        {
            // Many sources leave the fourth byte at zero without meaning it as alpha.
            job.ForEachBand(2 * job.Width, red.Height, new Pass(job, cells, visibility: default, isNegative));
        }

        return cells;
    }

    /// <summary>The measures for a cell that would start at each pixel of a line, and the tones of that line's patches.</summary>
    private readonly record struct Line(RgbRows Brightest, Row<float> Darkest, Row<float> Steepest, Row<float> Tones, Row<float> Above);

    private readonly struct Pass(Job job, PageSamples cells, Visibility visibility, bool isNegative) : IBandPass
    {
        private readonly int spacing = Math.Max(job.Width / cells.Darkest.Width / 2, 1);

        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            (int columns, int halves, int patch) = (cells.Darkest.Width, 2 * cells.Darkest.Height, Math.Min(spacing, WidestPatch));
            Row<int> lefts = band.Scratch.Take<int>(2 * columns + 1);
            for (int half = 0; half <= 2 * columns; half++)
            {
                lefts[half] = Math.Min(Parts.Start(half, 2 * columns, job.Width), job.Width - patch);
            }

            var source = new PixelRows(job.Source, band.Scratch);
            Plane<float> rows = band.Scratch.TakePlane<float>(job.Width, height: 10, margin: spacing + Padding.Block);
            (rows[0] + -spacing).First(rows.Stride * (rows.Height - 1) + job.Width + 2 * spacing + Padding.Block).Clear();
            var buffer = new RgbRows(rows[0], rows[1], rows[2]);
            var line = new Line(new(rows[3], rows[4], rows[5]), rows[6], rows[7], rows[8], rows[9]);

            // The line above the band is read for the steps down from it.
            for (int half = 2 * band.Top - 1; half < 2 * band.Bottom; half++)
            {
                band.Cancellation.ThrowIfCancellationRequested();
                int y = Parts.Middle(Math.Max(half, 0), halves, job.Height);
                job.ValidateRows(source, Parts.Start(Math.Max(half, 0), halves, job.Height), Parts.Start(half + 1, halves, job.Height));
                RgbRows pixels = Read(source, y, buffer);
                RgbRows upcoming = source.Upcoming(Parts.Middle(Math.Min(half + 1, halves - 1), halves, job.Height));
                line = line with { Tones = line.Above, Above = line.Tones };
                Simd.RunFormula(new Patches(pixels, line, patch, isFirst: half % 2 == 0, job.Width, upcoming));
                (line.Tones + (job.Width - patch)).First(patch + spacing).Fill(line.Tones[job.Width - patch]);
                Simd.Fill(line.Steepest, job.Width, new Step(line, spacing, isFirst: half % 2 == 0));
                if (half % 2 == 1 && half > 2 * band.Top)
                {
                    Store(half / 2, line, lefts, y);
                }
            }
        }

        /// <summary>In 0..1, and in a buffer, since patches read past the end of a row.</summary>
        [MethodImpl(Inline)]
        private RgbRows Read(in PixelRows source, int y, RgbRows buffer)
        {
            var line = new RowSegment(source.Read(y), buffer, 0, job.Width);
            if (isNegative)
            {
                Simd.RunFormula(new PixelLoop<Negative>(default, line));
            }
            else if (job.Source.NeedsCheck)
            {
                Simd.RunFormula(new PixelLoop<Clamped>(default, line));
            }

            return isNegative || job.Source.NeedsCheck ? buffer : line.Source;
        }

        [MethodImpl(HotLoop)]
        private void Store(int row, in Line line, Row<int> lefts, int y)
        {
            int columns = cells.Darkest.Width;
            (RgbRows brightest, Row<float> darkest, Row<float> steepest, _, _) = line;
            RgbRows to = cells.Brightest.Start + row * columns;
            (Row<float> lows, Row<float> steps) = (cells.Darkest[row], cells.Steepest[row]);
            for (int column = 0; column < columns; column++)
            {
                (int left, int right) = (lefts[2 * column], lefts[2 * column + 1]);
                to.R[column] = float.MaxNative(brightest.R[left], brightest.R[right]);
                to.G[column] = float.MaxNative(brightest.G[left], brightest.G[right]);
                to.B[column] = float.MaxNative(brightest.B[left], brightest.B[right]);
                lows[column] = float.MinNative(darkest[left], darkest[right]);

                // Patches are not evenly spaced, so steps are read from each and up to each.
                float arriving = float.MaxNative(steepest[right - spacing], steepest[lefts[2 * column + 2] - spacing]);
                steps[column] = float.MaxNative(float.MaxNative(steepest[left], steepest[right]), arriving);
            }

            for (int column = visibility.MayHidePartOf(y) ? 0 : columns; column < columns; column++)
            {
                if (!visibility.Shows(lefts[2 * column], y))
                {
                    to.R[column] = to.G[column] = to.B[column] = 0;
                    lows[column] = steps[column] = 1;
                }
            }
        }
    }

    private readonly struct Patches(RgbRows pixels, Line line, int patch, bool isFirst, int width, RgbRows upcoming) : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (RgbRows from, Line to, T share, int count) = (pixels, line, 1f / patch, patch);
            for (int x = 0; x < width; x += T.Count)
            {
                upcoming.R.Prefetch(x);
                upcoming.G.Prefetch(x);
                upcoming.B.Prefetch(x);
                var sum = Rgb<T>.Load(from, x);
                T darkest = sum.Lowest;
                for (int i = 1; i < count; i++)
                {
                    var pixel = Rgb<T>.Load(from, x + i);
                    (sum, darkest) = (sum + pixel, T.Min(darkest, pixel.Lowest));
                }

                Rgb<T> mean = sum * share;
                T.Store(mean.G, to.Tones, x);
                T.Store(isFirst ? darkest : T.Min(darkest, T.Load(to.Darkest, x)), to.Darkest, x);
                (isFirst ? mean : Rgb<T>.Max(mean, Rgb<T>.Load(to.Brightest, x))).Store(to.Brightest, x);
            }
        }
    }

    private readonly struct Step(Line line, int spacing, bool isFirst) : IRowFormula
    {
        public static bool IsShort => true;

        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T tone = T.Load(line.Tones, x);
            T step = T.Max(T.Abs(T.Load(line.Tones, x + spacing) - tone), T.Abs(T.Load(line.Above, x) - tone));
            return isFirst ? step : T.Max(step, T.Load(line.Steepest, x));
        }
    }
}
