using System.Numerics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>Convolves by multiplying spectra, in overlapping tiles so that memory follows the kernel and not the picture.</summary>
internal static class FftConvolution
{
    // Measured: transforming one sample there and back takes as long as this many taps of one vector lane.
    private const double TapsPerSample = 250;

    public static bool IsFaster(int width, int height, Kernel2D kernel)
    {
        int tileWidth = TileSide(width, kernel.Width);
        int tileHeight = TileSide(height, kernel.Height);
        double tiles = Math.Ceiling(width / (tileWidth - kernel.Width + 1.0)) * Math.Ceiling(height / (tileHeight - kernel.Height + 1.0));

        // The kernel's own transform is half a tile's work.
        return (tiles + 0.5) * tileWidth * tileHeight * TapsPerSample < (double)width * height * kernel.Weights.Length / (Simd.Bits / 32);
    }

    public static void Apply(Job job, Kernel2D kernel)
    {
        int tileWidth = TileSide(job.Width, kernel.Width);
        int tileHeight = TileSide(job.Height, kernel.Height);
        Plane<Complex> spectrum = job.Scratch.TakePlane<Complex>(tileWidth, tileHeight),
            tile = job.Scratch.TakePlane<Complex>(tileWidth, tileHeight);
        for (int y = 0; y < tileHeight; y++)
        {
            for (int x = 0; x < tileWidth; x++)
            {
                spectrum[y][x] = x < kernel.Width && y < kernel.Height ? kernel.Weights[y * kernel.Width + x] : 0;
            }
        }

        Transform(job, spectrum, inverse: false);
        Plane<float> plane = job.TakePlane<float>();
        for (int channel = 0; channel < job.Channels; channel++)
        {
            PlaneFilters.Read(job, channel, plane, margin: 0);
            for (int top = 0; top < job.Height; top += tileHeight - kernel.Height + 1)
            {
                for (int left = 0; left < job.Width; left += tileWidth - kernel.Width + 1)
                {
                    Cut(plane, left - kernel.Width / 2, top - kernel.Height / 2, tile);
                    Transform(job, tile, inverse: false);
                    Multiply(tile, spectrum);
                    Transform(job, tile, inverse: true);
                    Paste(tile, kernel, job.Destination.Channel(channel), left, top);
                }
            }
        }
    }

    private static int TileSide(int length, int kernelLength) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(length + kernelLength - 1, Math.Max(3 * kernelLength, 512)));

    private static void Cut(Plane<float> plane, int left, int top, Plane<Complex> tile)
    {
        for (int y = 0; y < tile.Height; y++)
        {
            Row<float> row = plane.Mirrored(top + y);
            for (int x = 0; x < tile.Width; x++)
            {
                tile[y][x] = row[Mirror.Index(left + x, plane.Width)];
            }
        }
    }

    private static void Multiply(Plane<Complex> tile, Plane<Complex> spectrum)
    {
        for (int y = 0; y < tile.Height; y++)
        {
            for (int x = 0; x < tile.Width; x++)
            {
                tile[y][x] *= spectrum[y][x];
            }
        }
    }

    /// <summary>Keeps the part of the tile that did not wrap around.</summary>
    private static void Paste(Plane<Complex> tile, Kernel2D kernel, Frame destination, int left, int top)
    {
        for (int from = kernel.Height - 1, y = top; from < tile.Height && y < destination.Shape.Height; from++, y++)
        {
            Row<float> row = destination.Rows(y).R;
            for (int column = kernel.Width - 1, x = left; column < tile.Width && x < destination.Shape.Width; column++, x++)
            {
                row[x] = (float)tile[from][column].Real;
            }
        }
    }

    private static void Transform(Job parent, Plane<Complex> tile, bool inverse)
    {
        using Job job = parent.BeginStep(parent.Source, parent.Destination);
        job.ForEachBand(tile.Width, tile.Height, new LinePass(tile, columns: false, new(tile.Width, inverse, job.Scratch)));
        job.ForEachBand(tile.Height, tile.Width, new LinePass(tile, columns: true, new(tile.Height, inverse, job.Scratch)));
    }

    private readonly struct LinePass(Plane<Complex> tile, bool columns, Fourier fourier) : IBandPass
    {
        public void Run(Band band)
        {
            Row<Complex> line = band.Scratch.Take<Complex>(columns ? tile.Height : tile.Width);
            foreach (int index in band)
            {
                fourier.Apply(columns ? tile[0] + index : tile[index], columns ? tile.Stride : 1, line);
            }
        }
    }
}
