namespace ImageEnhancement.Statistics;

/// <summary>A way to reduce a pixel to one intensity.</summary>
internal interface IIntensity
{
    static abstract T Of<T>(Rgb<T> pixel) where T : struct, ILanes<T>;
}

internal readonly struct Luma : IIntensity
{
    [MethodImpl(Inline)]
    public static T Of<T>(Rgb<T> pixel) where T : struct, ILanes<T> => pixel.Luma;
}

internal readonly struct HsvValue : IIntensity
{
    [MethodImpl(Inline)]
    public static T Of<T>(Rgb<T> pixel) where T : struct, ILanes<T> => pixel.Value;
}

/// <summary>What a method wants to keep of the intensity.</summary>
[Flags]
internal enum Keep
{
    Intensity = 1,
    Levels = 2,
    Histogram = 4,
}

/// <summary>The intensity as floats, as levels and as a histogram. Only the parts that were asked for are valid.</summary>
internal readonly record struct Measurement(Plane<float> Intensity, Plane<byte> Levels, Histogram Histogram);

/// <summary>The first step of every method: one pass that validates the source and reads its intensity.</summary>
internal static class Measuring
{
    /// <param name="job">Whose source is read.</param>
    /// <param name="keep">The parts to produce.</param>
    /// <param name="levelMargin">Room to leave on both sides of each row of levels.</param>
    public static Measurement Measure<TIntensity>(this Job job, Keep keep, int levelMargin = 0) where TIntensity : struct, IIntensity
    {
        var measurement = new Measurement(
            (keep & Keep.Intensity) != 0 ? job.TakePlane<float>() : default,
            (keep & Keep.Levels) != 0 ? job.Scratch.TakePlane<byte>(job.Width, job.Height, levelMargin) : default,
            (keep & Keep.Histogram) != 0 ? Histogram.Take(job.Scratch) : default);
        job.ForEachBand(new Pass<TIntensity>(job, measurement, keep));
        return measurement;
    }

    private readonly struct Pass<TIntensity>(Job job, Measurement result, Keep keep) : IBandPass where TIntensity : struct, IIntensity
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var source = new PixelRows(job.Source, band.Scratch);
            var counter = new LevelCounter(band.Scratch);
            bool count = (keep & Keep.Histogram) != 0;
            Row<byte> passingLevels = count ? band.Scratch.TakeRow<byte>(job.Width) : default;
            foreach (int y in band)
            {
                Row<byte> levels = result.Levels.IsNull ? passingLevels : result.Levels[y];
                var kernel = new Kernel<TIntensity>(job, result.Intensity[y], levels);
                source.Scan(y, ref kernel);
                if (count)
                {
                    counter.Add(levels, job.Width);
                }
            }

            if (count)
            {
                counter.MoveInto(result.Histogram);
            }
        }
    }

    private readonly struct Kernel<TIntensity>(Job job, Row<float> intensityRow, Row<byte> levelRow) : IPixelKernel
        where TIntensity : struct, IIntensity
    {
        [MethodImpl(HotLoop)]
        public void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>
        {
            (Row<float> intensities, Row<byte> levels) = (intensityRow, levelRow);
            var check = default(SampleCheck<T>);
            for (int x = start; x < end; x += T.Count)
            {
                var pixel = Rgb<T>.Load(source, x);
                check.Add(pixel);
                T intensity = TIntensity.Of(pixel.Saturate());
                if (!intensities.IsNull)
                {
                    T.Store(intensity, intensities, x);
                }

                if (!levels.IsNull)
                {
                    Levels.Store(intensity, levels, x);
                }
            }

            if (!check.Passed)
            {
                SampleCheck.Refuse(job.Source);
            }
        }
    }
}
