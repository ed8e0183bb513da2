using ImageEnhancement.Buffers;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;
using static ImageEnhancement.PatchGrid;
using static ImageEnhancement.Vectors.Strided;

namespace ImageEnhancement;

/// <summary>The loops of a <see cref="PatchFilter"/> over one row of patches, and the split rows between them.</summary>
internal readonly struct PatchRow
{
    /// <summary>How far <see cref="Join"/> may write outside a row.</summary>
    public const int Overrun = (Step + 1) * Padding.Block;

    // The weight of a patch's first, second, third and fourth sample: half a sine, scaled so that overlapping ones add up to 1.
    private const float First = 0.16591068f;
    private const float Second = 0.40054382f;
    private const float Third = 1 - Second;
    private const float Fourth = 1 - First;

    private readonly int cells;
    private readonly int phaseLength;

    // The last two rows of cells, centred and scaled.
    private readonly Plane<short> samples;

    // A row for each vertical frequency. The noise in the left half of each patch then takes its place, beside that in the right.
    private readonly Plane<short> columns;
    private readonly Plane<short> rights;

    // The noise of the patches' upper four rows, which is complete, and what they give to their lower four.
    private readonly Plane<short> upper;
    private readonly Plane<short> lower;

    // Of one vector of patches.
    private readonly Row<short> coefficients;
    private readonly Row<short> noiseLeft;

    public PatchRow(int cells, Arena scratch)
    {
        this.cells = cells;
        phaseLength = Padding.ToBlocks(cells);
        Plane<short> Take(int rows) => scratch.TakePlane<short>(Step * Padding.ToBlocks(cells), rows, margin: 1);
        (samples, columns, rights, upper, lower) = (Take(Dct.Size), Take(Dct.Size), Take(Dct.Size), Take(Step), Take(Step));
        coefficients = scratch.Take<short>(Shrinkage.Coefficients * Padding.Block);
        noiseLeft = scratch.TakeRow<short>(cells + Padding.Block);
        noiseLeft.First(cells).Fill(short.MaxValue);
    }

    /// <summary>Takes in the share of the plane's noise that each patch of a row has.</summary>
    [MethodImpl(Inline)]
    public void ReadNoiseLeft(in NoiseMap map, int cellRow) => map.Read(cellRow, noiseLeft, cells);

    /// <summary>Takes in a row of cells.</summary>
    [MethodImpl(Inline)]
    public void AddCells(Plane<short> plane, int cellRow)
    {
        for (int row = 0; row < Step; row++)
        {
            Row<short> natural = plane.Mirrored(Step * cellRow + row - Lead) + -Lead;
            FixedPoint.Run(new Splitting(natural, samples[cellRow % 2 * Step + row], cells, phaseLength));
        }
    }

    /// <summary>For the patches on this row of cells and the next. Meanwhile it fetches the upcoming samples of a further row.</summary>
    [MethodImpl(Inline)]
    public void Filter(int cellRow, Shrinkage shrinkage, Plane<short> noiseOfCells, Row<short> upcoming, bool staysInRange)
    {
        var filtering = new Filtering(this, cellRow, shrinkage, noiseOfCells, upcoming);
        if (staysInRange)
        {
            FixedPoint.RunInRange(filtering);
        }
        else
        {
            FixedPoint.Run(filtering);
        }
    }

    /// <summary>One of their upper rows in its natural order: its samples without the noise, or with no samples the noise.</summary>
    [MethodImpl(Inline)]
    public void Join(int row, Row<short> noisy, Row<short> result) =>
        FixedPoint.Run(new Joining(upper[row], noisy.IsNull ? default : noisy + -Lead, result + -Lead, cells - 1, phaseLength));

    [MethodImpl(HotLoop)]
    private void Down<T>(Row<short> top, Row<short> bottom, int count) where T : struct, IFixed<T>
    {
        (Row<short> to, int stride) = (columns[0], columns.Stride);
        for (int x = 0; x < count; x += T.Count, top += T.Count, bottom += T.Count, to += T.Count)
        {
            Load(top, stride, out T x0, out T x1, out T x2, out T x3);
            Load(bottom, stride, out T x4, out T x5, out T x6, out T x7);
            Dct.Forward(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
            T scale = Shrinkage.BeforeRows;
            Store(x0 * scale, x1 * scale, x2 * scale, x3 * scale, to, stride);
            Store(x4 * scale, x5 * scale, x6 * scale, x7 * scale, to + Step * stride, stride);
        }
    }

    [MethodImpl(HotLoop)]
    private void Across<T>(int patch, Row<short> upcoming) where T : struct, IFixed<T>
    {
        (Row<short> from, Row<short> to, int stride, int phase) = (columns[0] + patch, coefficients, columns.Stride, phaseLength);
        for (int down = 0; down < Dct.Size; down++, from += stride, to += Dct.Size * T.Count, upcoming += 2 * T.Count)
        {
            upcoming.Prefetch(0, 2 * T.Count);
            Load(from, phase, out T x0, out T x1, out T x2, out T x3);
            Load(from + 1, phase, out T x4, out T x5, out T x6, out T x7);
            Dct.Forward(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
            Store(x0, x1, x2, x3, to, T.Count);
            Store(x4, x5, x6, x7, to + Step * T.Count, T.Count);
        }
    }

    /// <summary>Takes the noise in the coefficients back across. That of the patches' means is given.</summary>
    [MethodImpl(HotLoop)]
    private void BackAcross<T>(int patch, Shrinkage shrinkage, in T shareOfLimits, in T noiseOfMeans) where T : struct, IFixed<T>
    {
        (Row<short> from, Row<short> left, Row<short> right) = (coefficients, columns[0] + patch, rights[0] + patch);
        (int stride, int phase, T share, T ofMeans) = (columns.Stride, phaseLength, shareOfLimits, noiseOfMeans);
        for (int down = 0; down < Dct.Size; down++, from += Dct.Size * T.Count, left += stride, right += stride)
        {
            Shrinkage row = shrinkage.From(down * Dct.Size);
            T x0 = down == 0 ? ofMeans : row.NoiseIn(from, 0, share);
            (T x1, T x2, T x3) = (row.NoiseIn(from, 1, share), row.NoiseIn(from, 2, share), row.NoiseIn(from, 3, share));
            (T x4, T x5) = (row.NoiseIn(from, 4, share), row.NoiseIn(from, 5, share));
            (T x6, T x7) = (row.NoiseIn(from, 6, share), row.NoiseIn(from, 7, share));
            Dct.Inverse(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
            Store(x0, x1, x2, x3, left, phase);
            Store(x4, x5, x6, x7, right, phase);
        }
    }

    /// <summary>Blends each patch with the one before, transforms the columns back, and blends them with the patches above.</summary>
    [MethodImpl(HotLoop)]
    private void Up<T>(int start, float weightOfLeft) where T : struct, IFixed<T>
    {
        (Row<short> left, Row<short> right, T weight) = (columns[0] + start, rights[0] + (start - 1), weightOfLeft);
        (Row<short> complete, Row<short> waiting, int stride) = (upper[0] + start, lower[0] + start, columns.Stride);
        for (int x = cells - 1; x > 0; x -= T.Count, left += T.Count, right += T.Count, complete += T.Count, waiting += T.Count)
        {
            Blend(right, left, stride, weight, out T x0, out T x1, out T x2, out T x3);
            Blend(right + Step * stride, left + Step * stride, stride, weight, out T x4, out T x5, out T x6, out T x7);
            Dct.Inverse(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
            Load(waiting, stride, out T above0, out T above1, out T above2, out T above3);
            Store(x4, x5, x6, x7, waiting, stride);
            x0 = T.MultiplyAdd(above0, Fourth, x0 * First);
            x1 = T.MultiplyAdd(above1, Third, x1 * Second);
            x2 = T.MultiplyAdd(above2, Second, x2 * Third);
            x3 = T.MultiplyAdd(above3, First, x3 * Fourth);
            Store(x0, x1, x2, x3, complete, stride);
        }
    }

    [MethodImpl(Inline)]
    private static void Blend<T>(Row<short> from, Row<short> to, int stride, T weight, out T a, out T b, out T c, out T d)
        where T : struct, IFixed<T>
    {
        a = FastMath.Lerp(T.Load(from, 0), T.Load(to, 0), weight);
        b = FastMath.Lerp(T.Load(from, stride), T.Load(to, stride), weight);
        c = FastMath.Lerp(T.Load(from, 2 * stride), T.Load(to, 2 * stride), weight);
        d = FastMath.Lerp(T.Load(from, 3 * stride), T.Load(to, 3 * stride), weight);
    }

    private readonly struct Filtering(PatchRow row, int cellRow, Shrinkage shrinkage, Plane<short> noiseOfCells, Row<short> upcoming)
        : IFixedKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            row.Down<T>(row.samples[cellRow % 2 * Step], row.samples[(cellRow + 1) % 2 * Step], Step * row.phaseLength);
            (FixedGain<T> fall, T mostActivity) = (new(shrinkage.FallPerActivity), T.Of(shrinkage.MostActivity));
            for (int patch = 0; patch < row.cells - 1; patch += T.Count)
            {
                row.Across<T>(patch, upcoming + Step * Step * patch);
                T activity = Shrinkage.Activity(row.coefficients, mostActivity);
                T share = Shrinkage.ShareOfLimits(fall.OfSize(activity), T.Load(row.noiseLeft, patch));
                row.BackAcross(patch, shrinkage, share, noiseOfCells.IsNull ? default : NoiseOfMean<T>(patch));
            }

            row.Up<T>(0, First);
            row.Up<T>(row.phaseLength, Second);
            row.Up<T>(2 * row.phaseLength, Third);
            row.Up<T>(3 * row.phaseLength, Fourth);
        }

        [MethodImpl(Inline)]
        private T NoiseOfMean<T>(int patch) where T : struct, IFixed<T>
        {
            (Row<short> top, Row<short> bottom) = (noiseOfCells[cellRow], noiseOfCells[cellRow + 1]);
            return (T.Load(top, patch) + T.Load(top, patch + 1) + (T.Load(bottom, patch) + T.Load(bottom, patch + 1))) * 0.25f;
        }
    }

    private readonly struct Splitting(Row<short> natural, Row<short> split, int cells, int phaseLength) : IFixedKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            (Row<short> from, Row<short> to, int phase) = (natural, split, phaseLength);
            for (int left = cells; left > 0; left -= T.Count, from += Step * T.Count, to += T.Count)
            {
                Load(from, T.Count, out T a, out T b, out T c, out T d);
                T.Unzip(Centred(a), Centred(b), out T evens, out T odds);
                T.Unzip(Centred(c), Centred(d), out T moreEvens, out T moreOdds);
                T.Unzip(evens, moreEvens, out T first, out T third);
                T.Unzip(odds, moreOdds, out T second, out T fourth);
                Store(first, second, third, fourth, to, phase);
            }
        }

        [MethodImpl(Inline)]
        private static T Centred<T>(T sample) where T : struct, IFixed<T> => (sample - 0.5f) * Shrinkage.BeforeColumns;
    }

    private readonly struct Joining(Row<short> split, Row<short> noisy, Row<short> natural, int cells, int phaseLength) : IFixedKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            (Row<short> from, Row<short> own, Row<short> to, int phase, int end) = (split, noisy, natural, phaseLength, Step * cells);
            for (int x = 0; x < end; x += Step * T.Count, from += T.Count)
            {
                Load(from, phase, out T first, out T second, out T third, out T fourth);
                T.Zip(first, third, out T evens, out T moreEvens);
                T.Zip(second, fourth, out T odds, out T moreOdds);
                T.Zip(evens, odds, out T a, out T b);
                T.Zip(moreEvens, moreOdds, out T c, out T d);
                if (!own.IsNull)
                {
                    a = T.Max(T.Load(own, x) - a, default);
                    b = T.Max(T.Load(own, x + T.Count) - b, default);
                    c = T.Max(T.Load(own, x + 2 * T.Count) - c, default);
                    d = T.Max(T.Load(own, x + 3 * T.Count) - d, default);
                }

                Store(a, b, c, d, to + x, T.Count);
            }
        }
    }
}
