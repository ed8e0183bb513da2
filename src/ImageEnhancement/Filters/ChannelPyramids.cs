namespace ImageEnhancement.Filters;

/// <summary>Turns the caller's pixels into the planes that pyramids are built on.</summary>
internal interface IChannelSplit
{
    /// <summary>Whether samples are colours, to be validated, rather than arbitrary numbers.</summary>
    static abstract bool Validates { get; }

    static abstract Rgb<T> Of<T>(Rgb<T> pixel) where T : struct, ILanes<T>;
}

/// <summary>A pyramid for each channel of a job's source.</summary>
internal static class ChannelPyramids
{
    // The next power of two above the rows that one halved row needs.
    private const int RingRows = 8;

    /// <param name="job">Whose source is read, once.</param>
    /// <param name="fullSizeChannels">How many channels need their full-size plane. The others start at half size, and save four bytes a pixel.</param>
    public static Row<Pyramid> Build<TSplit>(Job job, int fullSizeChannels) where TSplit : struct, IChannelSplit
    {
        Row<Plane<float>> full = job.Scratch.TakeZeroed<Plane<float>>(job.Channels), half = job.Scratch.TakeZeroed<Plane<float>>(job.Channels);
        Row<Pyramid> pyramids = job.Scratch.Take<Pyramid>(job.Channels);
        var halving = new Halving(job.Width, job.Height, job.Scratch);
        for (int channel = 0; channel < job.Channels; channel++)
        {
            pyramids[channel] = channel < fullSizeChannels
                ? new(job, full[channel] = job.TakePlane<float>())
                : new(job, half[channel] = job.Scratch.TakePlane<float>(halving.Width, halving.Height), level: 1);
        }

        job.ForEachBand(job.Width, halving.Height, new Pass<TSplit>(job, halving, full, half));
        return pyramids;
    }

    private readonly struct Pass<TSplit>(Job job, Halving halving, Row<Plane<float>> full, Row<Plane<float>> half) : IBandPass
        where TSplit : struct, IChannelSplit
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            int last = job.Channels - 1;
            var source = new PixelRows(job.Source, band.Scratch);
            var halver = new Halving.Rows(halving, band.Scratch);
            Row<Plane<float>> rings = band.Scratch.Take<Plane<float>>(job.Channels);
            for (int channel = 0; channel <= last; channel++)
            {
                rings[channel] = band.Scratch.TakeRing<float>(job.Width, job.Height, RingRows);
            }

            // Rows at the band's edges are read by two bands, but only their owner writes them to a full-size plane.
            int ownTop = SourceRowOf(band.Top), ownBottom = SourceRowOf(band.Bottom);
            int next = Math.Max(halving.FirstSourceRow(band.Top), 0);
            foreach (int y in band)
            {
                for (int end = Math.Min(halving.FirstSourceRow(y) + Resampler.ShrinkTaps, job.Height); next < end; next++)
                {
                    bool owned = next >= ownTop && next < ownBottom;
                    RgbRows rows = new(Target(rings, 0, next, owned), Target(rings, Math.Min(1, last), next, owned), Target(rings, last, next, owned));
                    var kernel = new Kernel<TSplit>(job, rows);
                    source.Scan(next, ref kernel);
                }

                for (int channel = 0; channel <= last; channel++)
                {
                    if (!half[channel].IsNull)
                    {
                        halver.Compute(rings[channel], y, half[channel][y]);
                    }
                }
            }
        }

        private int SourceRowOf(int y) => (int)((long)y * job.Height / halving.Height);

        [MethodImpl(Inline)]
        private Row<float> Target(Row<Plane<float>> rings, int channel, int y, bool owned) =>
            owned && !full[channel].IsNull ? full[channel][y] : rings[channel][y];
    }

    private readonly struct Kernel<TSplit>(Job job, RgbRows planes) : IPixelKernel where TSplit : struct, IChannelSplit
    {
        [MethodImpl(HotLoop)]
        public void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>
        {
            RgbRows target = planes;
            var check = default(SampleCheck<T>);
            for (int x = start; x < end; x += T.Count)
            {
                var pixel = Rgb<T>.Load(source, x);
                check.Add(pixel);
                TSplit.Of(pixel).Store(target, x);
            }

            if (TSplit.Validates && !check.Passed)
            {
                SampleCheck.Refuse(job.Source);
            }
        }
    }
}
