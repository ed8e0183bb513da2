using System.Numerics.Tensors;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;

namespace ImageEnhancement;

/// <summary>
/// Linear filters, applied to each plane. Borders are mirrored (cba|abc), repeatedly if the picture is smaller than the kernel.
/// Samples may be any finite numbers and are not clamped. The destination may be exactly the source.
/// </summary>
public static class Convolution
{
    private const int MaxKernelSide = 4095;

    /// <summary>Blurs with a whole Gaussian, in a time that does not grow with <paramref name="sigma"/>.</summary>
    /// <param name="source">The picture to blur.</param>
    /// <param name="destination">Has the same shape.</param>
    /// <param name="sigma">The standard deviation in pixels, from 0.01 to a million.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <exception cref="ArgumentException">The deviation is out of range, the shapes differ, or the two partly overlap.</exception>
    public static void Gaussian(ReadOnlyImageSpan source, ImageSpan destination, double sigma, EnhanceOptions options = default) =>
        Pinned.Write(source, destination, options, Setting.InRange(sigma, 0.01, 1e6, nameof(sigma)), PlaneFilters.Gaussian);

    /// <summary>Convolves rows with one kernel and columns with another.</summary>
    /// <param name="source">The picture to filter.</param>
    /// <param name="destination">Has the same shape.</param>
    /// <param name="horizontal">
    /// An odd number of weights, up to 4095. This is true convolution: a lone bright pixel becomes a copy of the kernel.
    /// </param>
    /// <param name="vertical">The same for columns.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <exception cref="ArgumentException">A kernel is unusable, the shapes differ, or the two partly overlap.</exception>
    public static void Separable(
        ReadOnlyImageSpan source,
        ImageSpan destination,
        ReadOnlySpan<float> horizontal,
        ReadOnlySpan<float> vertical,
        EnhanceOptions options = default)
    {
        CheckKernel(horizontal, horizontal.Length, 1, nameof(horizontal));
        CheckKernel(vertical, 1, vertical.Length, nameof(vertical));
        Pinned.Write(source, destination, options, new KernelPair(horizontal, vertical), static (job, kernels) =>
            PlaneFilters.Separable(job, Taps.OfKernel(kernels.Horizontal, job.Scratch), Taps.OfKernel(kernels.Vertical, job.Scratch)));
    }

    /// <summary>Convolves with any two-dimensional kernel: directly, in two passes or by FFT, whichever is fastest.</summary>
    /// <param name="source">The picture to filter.</param>
    /// <param name="destination">Has the same shape.</param>
    /// <param name="kernel">The weights, row after row. This is true convolution: a lone bright pixel becomes a copy of the kernel.</param>
    /// <param name="kernelWidth">Odd, up to 4095.</param>
    /// <param name="kernelHeight">Odd, up to 4095.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <exception cref="ArgumentException">The kernel is unusable, the shapes differ, or the two partly overlap.</exception>
    public static void Convolve(
        ReadOnlyImageSpan source,
        ImageSpan destination,
        ReadOnlySpan<float> kernel,
        int kernelWidth,
        int kernelHeight,
        EnhanceOptions options = default)
    {
        CheckKernel(kernel, kernelWidth, kernelHeight, nameof(kernel));
        Pinned.Write(source, destination, options, new Kernel2D(kernel, kernelWidth, kernelHeight), PlaneFilters.Convolve);
    }

    private static void CheckKernel(ReadOnlySpan<float> kernel, int width, int height, string name)
    {
        if (width % 2 != 1 || height % 2 != 1 || Math.Max(width, height) > MaxKernelSide)
        {
            throw new ArgumentException(
                $"A kernel's sides must be odd, so that it has a centre, and at most {MaxKernelSide}; this one is {width} × {height}.",
                name);
        }

        if (kernel.Length != width * height)
        {
            throw new ArgumentException($"A {width} × {height} kernel has {width * height} weights, not {kernel.Length}.", name);
        }

        if (!TensorPrimitives.IsFiniteAll(kernel))
        {
            throw new ArgumentException("A weight of the kernel is NaN or infinite.", name);
        }
    }

    private readonly ref struct KernelPair(ReadOnlySpan<float> horizontal, ReadOnlySpan<float> vertical)
    {
        public ReadOnlySpan<float> Horizontal { get; } = horizontal;

        public ReadOnlySpan<float> Vertical { get; } = vertical;
    }
}
