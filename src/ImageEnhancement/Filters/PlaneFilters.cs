using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>The public convolutions. They take a channel at a time.</summary>
internal static class PlaneFilters
{
    public static void Gaussian(Job job, double sigma)
    {
        if (Pyramid.LevelFor(sigma) == 0 || (Halving.Half(job.Width), Halving.Half(job.Height)) == (job.Width, job.Height))
        {
            Separable(job, Taps.WholeGaussian(job.Scratch, sigma, job.Width), Taps.WholeGaussian(job.Scratch, sigma, job.Height));
            return;
        }

        for (int channel = 0; channel < job.Channels; channel++)
        {
            // The source is shrunk before anything is written, so it may be the destination. Narrow rows need padding.
            using Job step = job.BeginChannel(channel);
            Plane<float> source = job.Width >= WeightedSum.UnpaddedWidth ? PlaneOf(step.Source) : CopyOfSource(step);
            step.ForEachBand(new EnlargingPass(new Pyramid(step, source, halfSize: default).Blur(step, sigma), PlaneOf(step.Destination)));
        }
    }

    public static void Separable(Job job, Taps across, Taps down)
    {
        for (int channel = 0; channel < job.Channels; channel++)
        {
            using Job step = job.BeginChannel(channel);
            DirectConvolution.Separable(step, SourceApart(step), PlaneOf(step.Destination), across, down);
        }
    }

    /// <summary>By the fastest way for this kernel.</summary>
    public static void Convolve(Job job, Kernel2D kernel)
    {
        if (kernel.Factors(job.Scratch) is var (across, down))
        {
            Separable(job, across, down);
        }
        else if (FftConvolution.IsFaster(job.Width, job.Height, kernel))
        {
            ByFft(job, kernel);
        }
        else
        {
            Direct(job, kernel);
        }
    }

    public static void Direct(Job job, Kernel2D kernel)
    {
        for (int channel = 0; channel < job.Channels; channel++)
        {
            using Job step = job.BeginChannel(channel);
            DirectConvolution.Apply(step, SourceApart(step), PlaneOf(step.Destination), kernel);
        }
    }

    public static void ByFft(Job job, Kernel2D kernel)
    {
        var convolution = new FftConvolution(job, kernel);
        for (int channel = 0; channel < job.Channels; channel++)
        {
            using Job step = job.BeginChannel(channel);
            convolution.Apply(step, SourceApart(step), PlaneOf(step.Destination));
        }
    }

    private static Plane<float> PlaneOf(in Frame grey) => new(grey.Rows(0).R, grey.Shape.Width, grey.Shape.Height, grey.Stride);

    /// <summary>A grey source where it lies, or a copy if it is also the destination.</summary>
    private static Plane<float> SourceApart(Job job) =>
        job.Source.Rows(0).R.Address == job.Destination.Rows(0).R.Address ? CopyOfSource(job) : PlaneOf(job.Source);

    private static Plane<float> CopyOfSource(Job job)
    {
        Plane<float> copy = job.TakePlane<float>();
        job.ForEachBand(new CopyingPass(PlaneOf(job.Source), copy));
        return copy;
    }

    private readonly struct CopyingPass(Plane<float> source, Plane<float> copy) : IBandPass
    {
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                source[y].CopyTo(copy[y], source.Width);
            }
        }
    }

    private readonly struct EnlargingPass(Surround surround, Plane<float> result) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int width = result.Width;
            bool isPadded = width == Padding.ToBlocks(width);
            Row<float> spare = band.Scratch.TakeRow<float>(width);
            SurroundRows rows = surround.Start(band.Scratch);
            foreach (int y in band)
            {
                Row<float> target = isPadded ? result[y] : spare;
                Simd.Run(new EnlargedRow(rows.MoveTo(y), target, width));
                if (!isPadded)
                {
                    spare.CopyTo(result[y], width);
                }
            }
        }
    }

    /// <summary>Inlined, since handing its terms to a call would wait for the last row's stores to reach memory.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct EnlargedRow(SurroundRow surround, Row<float> result, int width) : IKernel
    {
        [MethodImpl(Inline)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < width; x += T.Count)
            {
                result.PrefetchAhead(x + width / 2, T.Count);
                T.Store(surround.At<T>(x), result, x);
            }
        }
    }
}
