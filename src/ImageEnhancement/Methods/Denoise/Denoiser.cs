using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Cleans pyramids from coarse to fine, and the full-size pixels as they are rendered.</summary>
internal struct Denoiser(Plane<float> lumas, NoiseRows lumaRows, Surround? blue, Surround? red, float chromaThreshold, int width)
    : IPixelFormula
{
    // A trace of grain keeps surfaces from turning to wax.
    private const float LumaNoiseRemoved = 0.93f;

    private readonly bool hasChroma = blue is not null;
    private Row<SurroundRows> chromaRows;
    private Row<float> cleanLuma;
    private NoiseScale scale;
    private SurroundRow smoothBlue, smoothRed;

    /// <summary>Spoils the measured planes.</summary>
    public static Denoiser Of(Job job, LumaChromaPyramids planes, in Flaws flaws, NoiseThresholds thresholds, float strength)
    {
        Plane<float> lumas = planes.Level(job, 0, 0);

        // Each plane's clean level takes the place of the previous plane's noisy one.
        Span<Plane<float>> spare = stackalloc Plane<float>[NoiseThresholds.LevelCount + 1], clean = stackalloc Plane<float>[3];
        for (int plane = 0; plane < job.Channels; plane++)
        {
            int first = LumaChromaPyramids.FirstLevel(plane);
            clean[plane] = planes.Level(job, plane, first + NoiseThresholds.LevelCount);
            for (int level = first + NoiseThresholds.LevelCount - 1; level > 0; level--)
            {
                Plane<float> noisy = planes.Level(job, plane, level);
                if (planes.Level(job, plane, level + 1).SharesMemoryWith(noisy))
                {
                    continue;
                }

                Plane<float> result = spare[level].IsNull ? job.Scratch.TakePlane<float>(noisy.Width, noisy.Height) : spare[level];
                float threshold = strength * thresholds.At(plane, level);
                job.ForEachBand(
                    noisy.Width, noisy.Height, new CleaningPass(noisy, NoiseRows.Of(job, noisy, clean[plane], threshold), result));
                clean[plane] = result;
                spare[level] = noisy;
            }
        }

        Deblocking.Apply(job, lumas, flaws.Across, flaws.Down, strength);
        var luma = NoiseRows.Of(job, lumas, clean[0], strength * thresholds.At(0, 0));
        if (job.Channels == 1)
        {
            return new(lumas, luma, null, null, 0, job.Width);
        }

        float chromaThreshold = strength * thresholds.At(1, 0);
        return new(lumas, luma, Enlarged(job, clean[1]), Enlarged(job, clean[2]), chromaThreshold, job.Width);
    }

    public void Start(Arena scratch)
    {
        lumaRows.Start(scratch);
        cleanLuma = scratch.TakeRow<float>(width);
        chromaRows = scratch.Take<SurroundRows>(2);
        if (blue is { } first && red is { } second)
        {
            chromaRows[0] = first.Start(scratch);
            chromaRows[1] = second.Start(scratch);
        }
    }

    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        lumaRows.MoveTo(y);
        scale = lumaRows.Scale;
        Simd.Fill(cleanLuma, width, new Cleaned(lumas[y], lumaRows, LumaNoiseRemoved));
        if (hasChroma)
        {
            smoothBlue = chromaRows[0].MoveTo(y);
            smoothRed = chromaRows[1].MoveTo(y);
        }
    }

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> => At<T>(x, pixel, amount: 1f).AtLeastBlack();

    /// <summary>Goes part of the way to the clean pixel, which may lie a little below black.</summary>
    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel, T amount) where T : struct, ILanes<T>
    {
        T luma = pixel.Luma, blueChroma = pixel.B - luma, redChroma = pixel.R - luma;
        if (hasChroma)
        {
            // Colour has no full-size plane to look around in, so each pixel is judged by its own distance from the smooth colour.
            T blueOff = blueChroma - smoothBlue.At<T>(x), redOff = redChroma - smoothRed.At<T>(x);
            T share =
                amount * NoiseRows.NoiseShare<T>(T.MultiplyAdd(blueOff, blueOff, redOff * redOff), scale.Times<T>(x, chromaThreshold));
            blueChroma -= blueOff * share;
            redChroma -= redOff * share;
        }

        return LumaChromaPyramids.ToRgb(FastMath.Lerp(luma, T.Load(cleanLuma, x), amount), blueChroma, redChroma);
    }

    private static Surround Enlarged(Job job, Plane<float> plane) => Surround.Enlarging(plane, job.Width, job.Height, job.Scratch);

    private readonly struct Cleaned(Row<float> noisy, NoiseRows rows, float share) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.MultiplyAdd(rows.At<T>(x), -share, T.Load(noisy, x));
    }

    private readonly struct CleaningPass(Plane<float> noisy, NoiseRows template, Plane<float> result) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            NoiseRows rows = template;
            rows.Start(band.Scratch);
            foreach (int y in band)
            {
                rows.MoveTo(y);
                Simd.Fill(result[y], noisy.Width, new Cleaned(noisy[y], rows, share: 1));
            }
        }
    }
}
