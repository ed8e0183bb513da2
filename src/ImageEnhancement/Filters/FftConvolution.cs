using System.Numerics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// Convolves by spectra down the columns and directly along the rows, in overlapping tiles. So the time grows with the kernel's width
/// rather than its area, and no tile is transposed. The kernel is real, so one tile carries two parts of the picture: an upper one as its
/// real part, and a lower one as its imaginary part.
/// </summary>
internal readonly struct FftConvolution
{
    // Measured, in the time of one weight of a direct convolution: a stage of both transforms, and copying a tile in and out.
    private const double CostOfAStage = 4.5;
    private const double CostOfCopying = 10;

    // Those two wait for memory, and gain less from the widest vectors than a weight does.
    private const double DearerAt512Bits = 1.7;
    private const int NarrowestTile = 320;

    // Bands are made of rows, so a tile stands for this many.
    private const int RowsPerTile = 16;

    private readonly Fourier fourier;
    private readonly ComplexPlane spectrum;
    private readonly int kernelHeight;

    public FftConvolution(Job job, Kernel2D kernel)
    {
        int length = Cheapest(job.Width, job.Height, kernel).Length;
        kernelHeight = kernel.Height;
        fourier = new(length, job.Scratch);
        spectrum = ComplexPlane.Take(job.Scratch, kernel.Width, length);
        for (int y = 0; y < length; y++)
        {
            spectrum.Real[y].First(Padding.ToBlocks(kernel.Width)).Clear();
            spectrum.Imaginary[y].First(Padding.ToBlocks(kernel.Width)).Clear();
            for (int x = 0; x < kernel.Width && y < kernel.Height; x++)
            {
                spectrum.Real[y][x] = kernel.OfNeighbour(x, kernel.Height - 1 - y) / length;
            }
        }

        fourier.Forward(spectrum, kernel.Width);
    }

    private int KernelWidth => spectrum.Real.Width;

    private int Length => spectrum.Real.Height;

    /// <summary>The rows of each part of a tile that do not wrap around.</summary>
    private int KeptRows => Length - kernelHeight + 1;

    public static bool IsFaster(int width, int height, Kernel2D kernel) => Cheapest(width, height, kernel).Cost < kernel.Weights.Length;

    /// <summary>The planes must not overlap.</summary>
    public void Apply(Job job, Plane<float> source, Plane<float> result)
    {
        int tileWidth = TileWidth(source.Width, KernelWidth);
        int across = Parts.Covering(source.Width, tileWidth);
        int tiles = across * Parts.Covering(source.Height, 2 * KeptRows);
        int pixelsPerRow = (int)Math.Min(2L * tileWidth * Length / RowsPerTile, int.MaxValue);
        job.ForEachBand(pixelsPerRow, tiles * RowsPerTile, new Pass(this, source, result, tileWidth, across));
    }

    private static int TileWidth(int width, int kernelWidth) =>
        Padding.ToBlocks(Parts.Covering(width, Parts.Covering(width, Math.Max(NarrowestTile, 4 * kernelWidth))));

    /// <summary>The best height of a tile, and its cost for each pixel.</summary>
    private static (int Length, double Cost) Cheapest(int width, int height, Kernel2D kernel)
    {
        double overlap = 1 + (kernel.Width - 1.0) / TileWidth(width, kernel.Width);
        double overhead = Simd.Bits == 512 ? overlap * DearerAt512Bits : overlap;
        (int Length, double Cost) best = (0, double.PositiveInfinity);
        int shortest = (int)BitOperations.RoundUpToPowerOf2((uint)kernel.Height);
        for (int length = shortest; length <= 8 * shortest; length *= 2)
        {
            double rows = 2.0 * length * Parts.Covering(height, 2 * (length - kernel.Height + 1));
            double cost = rows / height * (2 * kernel.Width + overhead * (CostOfAStage * Math.Log2(length) + CostOfCopying));
            best = cost < best.Cost ? (length, cost) : best;
        }

        return best;
    }

    private readonly struct Pass(FftConvolution plan, Plane<float> source, Plane<float> result, int tileWidth, int across) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int extended = tileWidth + plan.KernelWidth - 1;

            // The sums along a row read up to a block past its last sample.
            ComplexPlane tile = ComplexPlane.Take(band.Scratch, extended + Padding.Block, plan.Length);
            for (int index = Parts.Covering(band.Top, RowsPerTile); index * RowsPerTile < band.Bottom; index++)
            {
                int left = index % across * tileWidth;
                int top = index / across * 2 * plan.KeptRows;
                Cut(left - plan.KernelWidth / 2, top, tile.Real);
                Cut(left - plan.KernelWidth / 2, top + plan.KeptRows, tile.Imaginary);
                plan.fourier.Forward(tile, extended);
                for (int row = 0; row < plan.Length; row++)
                {
                    band.Cancellation.ThrowIfCancellationRequested();
                    Simd.Run(new ComplexSum(tile, plan.spectrum, row, tileWidth));
                }

                plan.fourier.Inverse(tile, tileWidth);
                Paste(tile.Real, left, top);
                Paste(tile.Imaginary, left, top + plan.KeptRows);
            }
        }

        /// <summary>The columns from start to end lie inside the picture. Those before and after are mirrored.</summary>
        [MethodImpl(HotLoop)]
        private void Cut(int left, int top, Plane<float> tile)
        {
            int start = Math.Clamp(-left, 0, tile.Width);
            int end = Math.Clamp(source.Width - left, start, tile.Width);
            for (int y = 0; y < tile.Height; y++)
            {
                Row<float> from = source.Mirrored(top + y - plan.kernelHeight / 2);
                Row<float> to = tile[y];
                (from + (left + start)).CopyTo(to + start, end - start);
                for (int x = 0; x < start; x++)
                {
                    to[x] = from[Mirror.Index(left + x, source.Width)];
                }

                for (int x = end; x < tile.Width; x++)
                {
                    to[x] = from[Mirror.Index(left + x, source.Width)];
                }
            }
        }

        [MethodImpl(HotLoop)]
        private void Paste(Plane<float> tile, int left, int top)
        {
            int width = Math.Min(tileWidth, result.Width - left);
            for (int y = 0; y < plan.KeptRows && top + y < result.Height; y++)
            {
                tile[y + plan.kernelHeight - 1].CopyTo(result[top + y] + left, width);
            }
        }
    }

    /// <summary>Filters one frequency along its row, in place: each result lies where the first of its samples did.</summary>
    private readonly struct ComplexSum(ComplexPlane tile, ComplexPlane spectrum, int row, int width) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Row<float> realWeights = spectrum.Real[row];
            Row<float> imaginaryWeights = spectrum.Imaginary[row];
            int taps = spectrum.Real.Width;
            for (int x = 0; x < width; x += 2 * T.Count)
            {
                // The four products of two vectors are summed apart, which makes eight chains and needs no subtraction.
                Row<float> reals = tile.Real[row] + x;
                Row<float> imaginaries = tile.Imaginary[row] + x;
                T ac = 0f;
                T bd = 0f;
                T ad = 0f;
                T bc = 0f;
                T nextAc = 0f;
                T nextBd = 0f;
                T nextAd = 0f;
                T nextBc = 0f;
                for (int tap = 0; tap < taps; tap++)
                {
                    T c = realWeights[tap];
                    T d = imaginaryWeights[tap];
                    T a = T.Load(reals, tap);
                    T b = T.Load(imaginaries, tap);
                    ac = T.MultiplyAdd(a, c, ac);
                    bd = T.MultiplyAdd(b, d, bd);
                    ad = T.MultiplyAdd(a, d, ad);
                    bc = T.MultiplyAdd(b, c, bc);
                    (a, b) = (T.Load(reals + T.Count, tap), T.Load(imaginaries + T.Count, tap));
                    nextAc = T.MultiplyAdd(a, c, nextAc);
                    nextBd = T.MultiplyAdd(b, d, nextBd);
                    nextAd = T.MultiplyAdd(a, d, nextAd);
                    nextBc = T.MultiplyAdd(b, c, nextBc);
                }

                T.Store(ac - bd, reals, 0);
                T.Store(ad + bc, imaginaries, 0);
                T.Store(nextAc - nextBd, reals, T.Count);
                T.Store(nextAd + nextBc, imaginaries, T.Count);
            }
        }
    }
}
