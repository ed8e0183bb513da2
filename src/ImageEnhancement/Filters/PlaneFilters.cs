using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>The public convolutions. They take a channel at a time.</summary>
internal static class PlaneFilters
{
    private interface IFilteredRows
    {
        void Start(Arena scratch);

        /// <summary>May write whole vectors, so the row must be padded.</summary>
        void Compute(int y, Row<float> result);
    }

    public static void Gaussian(Job job, double sigma)
    {
        for (int channel = 0; channel < job.Channels; channel++)
        {
            using Job step = job.BeginChannel(channel);
            if (Pyramid.LevelFor(sigma) == 0 || (Halving.Half(job.Width), Halving.Half(job.Height)) == (job.Width, job.Height))
            {
                SeparableGrey(
                    step, Taps.WholeGaussian(step.Scratch, sigma, job.Width), Taps.WholeGaussian(step.Scratch, sigma, job.Height));
            }
            else
            {
                // The source is shrunk before anything is written, so it may be the destination.
                var pyramid = new Pyramid(step, Readable(step, isOverwritten: false), halfSize: default);
                Write(step, 0, new GaussianRows(pyramid.Blur(step, sigma), step.Width));
            }
        }
    }

    public static void Separable(Job job, Taps across, Taps down)
    {
        for (int channel = 0; channel < job.Channels; channel++)
        {
            using Job step = job.BeginChannel(channel);
            SeparableGrey(step, across, down);
        }
    }

    public static void Direct(Job job, Kernel2D kernel)
    {
        Plane<float> plane = job.Scratch.TakePlane<float>(job.Width, job.Height, margin: kernel.Width / 2);
        var rows = new DirectRows(plane, Reversed(kernel.Weights, job.Scratch), kernel.Width, kernel.Height);
        for (int channel = 0; channel < job.Channels; channel++)
        {
            Read(job, channel, plane, kernel.Width / 2);
            Write(job, channel, rows);
        }
    }

    /// <summary>Turns a convolution kernel into the weights of neighbours.</summary>
    public static Row<float> Reversed(ReadOnlySpan<float> kernel, Arena scratch)
    {
        Row<float> weights = scratch.Take<float>(kernel.Length);
        kernel.CopyTo(weights.First(kernel.Length));
        weights.First(kernel.Length).Reverse();
        return weights;
    }

    /// <summary>Copies a channel of a planar source, and mirrors each row into its margins.</summary>
    public static void Read(Job job, int channel, Plane<float> plane, int margin) =>
        job.ForEachBand(new ReadPass(job.Source.Channel(channel), plane, margin));

    private static void SeparableGrey(Job job, Taps across, Taps down)
    {
        bool isInPlace = job.Source.Rows(0).R.Address == job.Destination.Rows(0).R.Address;
        Write(job, 0, new TwoPassRows(Readable(job, isInPlace), across, down));
    }

    /// <summary>A grey source for <see cref="WeightedSum"/> to read: where it lies if that is safe, or else a copy.</summary>
    private static Plane<float> Readable(Job job, bool isOverwritten)
    {
        if (job.Width >= WeightedSum.UnpaddedWidth && !isOverwritten)
        {
            return new(job.Source.Rows(0).R, job.Width, job.Height, job.Source.Stride);
        }

        Plane<float> copy = job.TakePlane<float>();
        Read(job, 0, copy, margin: 0);
        return copy;
    }

    private static void Write<TRows>(Job job, int channel, TRows rows) where TRows : struct, IFilteredRows =>
        job.ForEachBand(new WritePass<TRows>(job.Destination.Channel(channel), rows));

    private readonly struct ReadPass(Frame source, Plane<float> plane, int margin) : IBandPass
    {
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                source.Rows(y).R.First(plane.Width).CopyTo(plane[y].First(plane.Width));
                Mirror.Extend(plane[y], plane.Width, margin);
            }
        }
    }

    private readonly struct WritePass<TRows>(Frame destination, TRows template) : IBandPass where TRows : struct, IFilteredRows
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int width = destination.Shape.Width;
            Row<float> padded = band.Scratch.TakeRow<float>(width);
            TRows rows = template;
            rows.Start(band.Scratch);
            foreach (int y in band)
            {
                Row<float> target = destination.Rows(y).R;
                if (width == Padding.ToBlocks(width))
                {
                    rows.Compute(y, target);
                }
                else
                {
                    rows.Compute(y, padded);
                    padded.First(width).CopyTo(target.First(width));
                }
            }
        }
    }

    private struct GaussianRows(Surround surround, int width) : IFilteredRows
    {
        private SurroundRows rows;

        public void Start(Arena scratch) => rows = surround.Start(scratch);

        [MethodImpl(Inline)]
        public void Compute(int y, Row<float> result) => Simd.Fill(result, width, new Prefetching(rows.MoveTo(y), result));
    }

    private readonly struct Prefetching(SurroundRow surround, Row<float> result) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            result.PrefetchAhead(x, T.Count);
            return surround.At<T>(x);
        }
    }

    private struct TwoPassRows(Plane<float> plane, Taps across, Taps down) : IFilteredRows
    {
        private SeparableRows rows;

        public void Start(Arena scratch) => rows = new(plane, across, down, scratch);

        public readonly void Compute(int y, Row<float> result) => rows.Compute(y, result);
    }

    private struct DirectRows(Plane<float> plane, Row<float> weights, int width, int height) : IFilteredRows
    {
        private Row<Term> terms;

        public void Start(Arena scratch) => terms = scratch.Take<Term>(width * height);

        [MethodImpl(HotLoop)]
        public readonly void Compute(int y, Row<float> result)
        {
            for (int row = 0, i = 0; row < height; row++)
            {
                Row<float> neighbours = plane.Mirrored(y + row - height / 2);
                for (int column = 0; column < width; column++, i++)
                {
                    terms[i] = new(neighbours + (column - width / 2), weights[i]);
                }
            }

            Simd.Run(new WeightedSum(terms, width * height, result, plane.Width));
        }
    }
}
