namespace ImageEnhancement;

/// <summary>Cleans pyramids from coarse to fine, and the full-size pixels as they are rendered.</summary>
internal struct Denoiser(NoiseRows lumaRows, Surround? blue, Surround? red, float chromaThreshold, int width) : IPixelFormula
{
    // Thresholds, in deviations of the noise. The estimate reads low in shrunken planes, whose noise is correlated.
    private const float FineLuma = 1.6f, CoarseLuma = 1.6f, CoarseChroma = 3.5f, FineChroma = 20f;

    // A trace of grain keeps surfaces from turning to wax.
    private const float LumaNoiseRemoved = 0.93f;

    private readonly bool hasChroma = blue is not null;
    private Row<SurroundRows> chromaRows;
    private Row<float> lumaNoise;
    private SurroundRow smoothBlue, smoothRed;

    /// <summary>Spoils the shrunken levels of <paramref name="planes"/>.</summary>
    public static Denoiser Of(Job job, LumaChromaPyramids planes, NoiseLevels noise, float strength)
    {
        // Each plane's clean level takes the place of the previous plane's noisy one.
        Span<Plane<float>> spare = stackalloc Plane<float>[NoiseLevels.LevelCount + 1], clean = stackalloc Plane<float>[3];
        for (int plane = 0; plane < job.Channels; plane++)
        {
            int first = LumaChromaPyramids.FirstLevel(plane);
            clean[plane] = planes.Level(job, plane, first + NoiseLevels.LevelCount);
            for (int level = first + NoiseLevels.LevelCount - 1; level > 0; level--)
            {
                Plane<float> noisy = planes.Level(job, plane, level);
                if (planes.Level(job, plane, level + 1).SharesMemoryWith(noisy))
                {
                    continue;
                }

                Plane<float> result = spare[level].IsNull ? job.Scratch.TakePlane<float>(noisy.Width, noisy.Height) : spare[level];
                float threshold = strength * noise[plane, level - first] * (plane == 0 ? CoarseLuma : CoarseChroma);
                job.ForEachBand(noisy.Width, noisy.Height, new CleaningPass(noisy, NoiseRows.Of(job, noisy, clean[plane], threshold), result));
                (clean[plane], spare[level]) = (result, noisy);
            }
        }

        var luma = NoiseRows.Of(job, planes.Level(job, 0, 0), clean[0], strength * noise.Luma * FineLuma);
        return job.Channels == 1
            ? new(luma, null, null, 0, job.Width)
            : new(luma, Enlarged(job, clean[1]), Enlarged(job, clean[2]), strength * float.Hypot(noise[1, 0], noise[2, 0]) * FineChroma, job.Width);
    }

    public void Start(Arena scratch)
    {
        lumaRows.Start(scratch);
        (lumaNoise, chromaRows) = (scratch.TakeRow<float>(width), scratch.Take<SurroundRows>(2));
        if (blue is { } first && red is { } second)
        {
            (chromaRows[0], chromaRows[1]) = (first.Start(scratch), second.Start(scratch));
        }
    }

    [MethodImpl(HotLoop)]
    public void MoveTo(int y)
    {
        lumaRows.MoveTo(y);
        Simd.Fill(lumaNoise, width, new NoiseOf(lumaRows));
        if (hasChroma)
        {
            (smoothBlue, smoothRed) = (chromaRows[0].MoveTo(y), chromaRows[1].MoveTo(y));
        }
    }

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        T luma = pixel.Luma, blueChroma = pixel.B - luma, redChroma = pixel.R - luma;
        if (hasChroma)
        {
            // Colour has no full-size plane to look around in, so each pixel is judged by its own distance from the smooth colour.
            T blueOff = blueChroma - smoothBlue.At<T>(x), redOff = redChroma - smoothRed.At<T>(x);
            T share = NoiseRows.NoiseShare<T>(T.MultiplyAdd(blueOff, blueOff, redOff * redOff), chromaThreshold);
            blueChroma -= blueOff * share;
            redChroma -= redOff * share;
        }

        return LumaChromaPyramids.ToRgb(T.MultiplyAdd(T.Load(lumaNoise, x), -LumaNoiseRemoved, luma), blueChroma, redChroma).AtLeastBlack();
    }

    private static Surround Enlarged(Job job, Plane<float> plane) => Surround.Enlarging(plane, job.Width, job.Height, job.Scratch);

    private readonly struct NoiseOf(NoiseRows rows) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => rows.At<T>(x);
    }

    private readonly struct Cleaned(Row<float> noisy, NoiseRows rows) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Load(noisy, x) - rows.At<T>(x);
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
                Simd.Fill(result[y], noisy.Width, new Cleaned(noisy[y], rows));
            }
        }
    }
}
