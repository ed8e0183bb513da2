using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>A running mean with a plane for each channel. Its patches are 5 × 5 pixels.</summary>
internal sealed class RgbMean(ImageShape shape) : RunningMean
{
    private const int Radius = 2;
    private const int RingRows = 8;

    private readonly KeptPlane<ushort>[] planes =
        [.. Enumerable.Range(0, shape.Channels + 1).Select(_ => new KeptPlane<ushort>(shape.Width, shape.Height, MostShift))];

    public override Frame Frame => new(planes[0].Plane, Greens, planes[shape.Channels - 1].Plane, shape);

    public override Plane<ushort> Variances => planes[^1].Plane;

    private Plane<ushort> Greens => planes[shape.Channels / 2].Plane;

    private MeanRow this[int y] => new(planes[0].Plane[y], Greens[y], planes[shape.Channels - 1].Plane[y], Variances[y]);

    public override bool Suits(in Frame frame) => frame.Shape == shape && !frame.HasHalfSizeColour;

    [MethodImpl(HotLoop)]
    public override void Follow(Job job, RunningMean earlier, float? leastNoise)
    {
        var past = (RgbMean)earlier;
        var pixels = new PixelRows(job.Source, job.Scratch);
        Point shift = leastNoise is null ? default : past.ShiftOf(job, pixels);
        float noise = leastNoise is { } least ? Math.Max(past.NoiseOf(job, pixels, shift), least) : 0;
        float tolerated = leastNoise is null ? NothingIsNoise : job.Channels == 1 ? MostInnovationOfGreyNoise : MostInnovationOfColourNoise;
        job.ForEachBand(new Pass(job, past, shift, this, noise, tolerated));
    }

    /// <summary>Where each pixel of a new frame lies in this mean.</summary>
    [MethodImpl(HotLoop)]
    private Point ShiftOf(Job job, in PixelRows pixels)
    {
        var motion = new CameraMotion(Greens, job.Scratch);
        for (int line = 0; line < motion.Lines.Height; line++)
        {
            FixedPoint.Convert(pixels.Read(motion.RowOf(line)).G, motion.Lines[line], job.Width);
        }

        return motion.Shift();
    }

    /// <summary>Of a new frame, by how it differs from this mean.</summary>
    private float NoiseOf(Job job, in PixelRows pixels, Point shift)
    {
        Plane<float> innovations = job.Scratch.TakePlane<float>(job.Width, FrameNoise.Lines);
        for (int line = 0; line < FrameNoise.Lines; line++)
        {
            int y = FrameNoise.RowOf(line, job.Height);
            Simd.Fill(innovations[line], job.Width, new Innovation(pixels.Read(y), Shifted(y, shift)));
        }

        return FrameNoise.Variance(job, innovations, pixelsEach: 1);
    }

    /// <summary>What was where row y is now.</summary>
    private MeanRow Shifted(int y, Point shift)
    {
        MeanRow row = this[Math.Clamp(y + shift.Y, 0, shape.Height - 1)];
        return new(row.Red + shift.X, row.Green + shift.X, row.Blue + shift.X, row.Variance + shift.X);
    }

    private void Finish(int y)
    {
        for (int channel = 0; channel < shape.Channels; channel++)
        {
            FillMargins(planes[channel].Plane[y], shape.Width);
        }

        FillMarginsOfVariance(Variances[y], shape.Width);
    }

    private readonly struct Pass(Job job, RgbMean past, Point shift, RgbMean next, float noise, float tolerated) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            Arena scratch = band.Scratch;
            int width = job.Width;
            Plane<float> innovations = scratch.TakeRing<float>(width, job.Height, RingRows);
            Taps box = Taps.Box(scratch, Radius);
            var patches = new SeparableRows(innovations, box, box, scratch);

            // A row is read when it enters the patch, and used when it reaches the centre.
            Row<PixelRows> readers = scratch.Take<PixelRows>(Radius + 1);
            Row<RgbRows> pixels = scratch.Take<RgbRows>(Radius + 1);
            for (int i = 0; i <= Radius; i++)
            {
                readers[i] = new(job.Source, scratch);
            }

            int entering = Math.Max(band.Top - Radius, 0);
            foreach (int y in band)
            {
                for (; entering <= Math.Min(y + Radius, job.Height - 1); entering++)
                {
                    RgbRows row = pixels[entering % (Radius + 1)] = readers[entering % (Radius + 1)].Read(entering);
                    Simd.Fill(innovations[entering], width, new Innovation(row, past.Shifted(entering, shift)));
                }

                patches.MoveTo(y);
                Simd.Run(new Update(
                    pixels[y % (Radius + 1)], patches, past.Shifted(y, shift), next[y], width, 1 / Math.Max(noise, 1), tolerated));
                next.Finish(y);
            }
        }
    }

    private readonly struct Update(
        RgbRows pixels, SeparableRows patches, MeanRow past, MeanRow next, int width, float perNoise, float tolerated) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            RgbRows row = pixels;
            SeparableRows innovation = patches;
            MeanRow from = past;
            MeanRow to = next;
            int end = width;
            for (int x = 0; x < end; x += T.Count)
            {
                to.PrefetchAhead(x, T.Count);
                T share = ShareOfNew(T.MultiplyAdd(innovation.At<T>(x), perNoise, -tolerated), from.VarianceAt<T>(x));
                to.Store(from.ColourAt<T>(x) + from.ChangeAt<T>(x, row) * share, variance: share, x);
            }
        }
    }
}
