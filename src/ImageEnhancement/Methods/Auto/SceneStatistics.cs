namespace ImageEnhancement;

/// <summary>
/// The tones of a picture at a quarter of its size, where noise and hot pixels have averaged out. Histograms are of
/// square roots, which gives a very dark picture enough levels.
/// </summary>
internal readonly struct SceneStatistics
{
    private const int Level = 2;

    public SceneStatistics(Job job, LumaChromaPyramids planes)
    {
        Plane<float> luma = planes.Level(job, 0, Level);
        (Plane<float> blue, Plane<float> red) = job.Channels == 1 ? default : (planes.Level(job, 1, Level), planes.Level(job, 2, Level));
        (Brightness, Value, Luma) = (job.Scratch.TakePlane<float>(luma.Width, luma.Height), Histogram.Take(job.Scratch), Histogram.Take(job.Scratch));
        job.ForEachBand(luma.Width, luma.Height, new Pass(luma, blue, red, this));
    }

    /// <summary>The square root of V.</summary>
    public Plane<float> Brightness { get; }

    public Histogram Value { get; }

    public Histogram Luma { get; }

    /// <summary>The sample, in 0..1, that a level of these histograms stands for.</summary>
    [MethodImpl(Inline)]
    public static double SampleOf(int level) => level * level / (double)(Levels.Top * Levels.Top);

    private readonly struct Pass(Plane<float> luma, Plane<float> blue, Plane<float> red, SceneStatistics result) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            LevelCounter values = new(band.Scratch), lumas = new(band.Scratch);
            Row<byte> valueLevels = band.Scratch.TakeRow<byte>(luma.Width), lumaLevels = band.Scratch.TakeRow<byte>(luma.Width);
            foreach (int y in band)
            {
                Simd.Run(new Kernel(luma[y], blue[y], red[y], luma.Width, result.Brightness[y], valueLevels, lumaLevels));
                values.Add(valueLevels, luma.Width);
                lumas.Add(lumaLevels, luma.Width);
            }

            values.MoveInto(result.Value);
            lumas.MoveInto(result.Luma);
        }
    }

    private readonly struct Kernel(
        Row<float> lumas, Row<float> blues, Row<float> reds, int width, Row<float> brightness, Row<byte> valueLevels, Row<byte> lumaLevels) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < width; x += T.Count)
            {
                T luma = T.Load(lumas, x), value = blues.IsNull ? luma : LumaChromaPyramids.ToRgb(luma, T.Load(blues, x), T.Load(reds, x)).Value;
                T root = T.Sqrt(FastMath.Saturate(value));
                T.Store(root, brightness, x);
                Levels.Store(root, valueLevels, x);
                Levels.Store(T.Sqrt(FastMath.Saturate(luma)), lumaLevels, x);
            }
        }
    }
}
