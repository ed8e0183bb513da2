using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>What auto decides from: the tones of a scene's small copy, within its <see cref="SampleRange"/>.</summary>
internal readonly struct SceneTones
{
    // A lamp this bright has nothing left to burn, and is passed over if it is small.
    private const float LampValue = 0.85f;
    private const int MostLampPercent = 2;
    private const float SpotPercent = 99.5f;
    private const float ClippedValue = 0.97f;
    private const float EvenWithin = 8 * Levels.One;
    private const float SayOfEdges = 0.2f;

    private readonly Distribution things;
    private readonly float withoutLamps;

    public SceneTones(in SmallCopy scene, SampleRange range)
    {
        Cells seen = scene.Seen;
        Cells values = scene.Measure(new ValueWithin(new(range)));
        Cells lumas = scene.Measure(new LumaWithin(new(range)));
        Cells peaks = scene.Peaks.Filled(new PeakWithin(scene.Peaks.Start, new(range)));
        var lights = new Lights(values, peaks, seen);
        LightShare = lights.Share;

        // Captions and sparks are thin, so an opening takes them out; or they leave white in cells that are mostly dark.
        // Whatever else is bright, small lamps aside, is a thing that a gain could burn.
        Cells opened = values.Opened(radius: 1);
        Cells openedAround = opened.Dilated(radius: 1);
        Cells lamps = lights.Among(openedAround).Times(NearWhite(openedAround));
        Cells captions = lights.Marks.Times(NearWhite(lights.PeaksAround)).Without(lights.Among(opened));
        Cells uncaptioned = lights.AreTheSubject ? seen : seen.Without(captions);
        withoutLamps = 1 - Math.Min(lamps.MeanBy(seen), MostLampPercent / 100f);
        things = new(opened, uncaptioned);
        Cells spots = values.Minus(values.Minus(opened).Times(lights.Marks));
        Spot = new Distribution(spots, uncaptioned).MeanBetween(SpotPercent * withoutLamps, 100 * withoutLamps);

        Cells votes = Texture.Of(lumas, faintest: (White + 0.1f) * Levels.One).Times(lights.Rest);
        Mean = lumas.MeanBy(votes);
        MeanValue = values.MeanBy(votes);
        Luma = new(lumas, seen);
        CentralLuma = new(lumas, TowardsCentre(seen));
        var unlit = new Distribution(opened, lights.Rest);
        Spread = unlit.Percentile(97) - unlit.Percentile(1);
        ClippedPercent = 100 * values.Above(ClippedValue).MeanBy(seen);
        EvenPercentOfBorder = 100 * EvenShareOf(lumas);
    }

    /// <summary>Of luma, by the votes of textured places.</summary>
    public float Mean { get; }

    /// <summary>The same of V.</summary>
    public float MeanValue { get; }

    public Distribution Luma { get; }

    /// <summary>With more say for the middle of the picture, where its subject tends to be.</summary>
    public Distribution CentralLuma { get; }

    /// <summary>The V of the brightest sizeable things.</summary>
    public float White => (Things(95) + Things(99)) / 2;

    /// <summary>The V of the brightest small things that are not lights, such as a face in the flash, or the glow around a lamp.</summary>
    public float Spot { get; }

    /// <summary>How far apart the scene's tones lie, lights and captions aside.</summary>
    public float Spread { get; }

    public float LightShare { get; }

    public float ClippedPercent { get; }

    /// <summary>How many of the outermost cells have about one tone.</summary>
    public float EvenPercentOfBorder { get; }

    /// <summary>A percentile of V, without captions and small lamps.</summary>
    public float Things(float percent) => things.Percentile(percent * withoutLamps);

    private static Cells NearWhite(Cells values) => values.Above(LampValue * LampValue, LampValue);

    [MethodImpl(HotLoop)]
    private static Cells TowardsCentre(Cells seen)
    {
        static float Say(int index, int count) => float.Lerp(1, SayOfEdges, MathF.Pow((2f * index + 1) / count - 1, 2));
        Cells weights = seen.Blank();
        Row<float> across = seen.Scratch.Take<float>(seen.Width);
        for (int x = 0; x < seen.Width; x++)
        {
            across[x] = Say(x, seen.Width);
        }

        for (int y = 0; y < seen.Height; y++)
        {
            TensorPrimitives.Multiply(across.First(seen.Width), Say(y, seen.Height), weights[y].First(seen.Width));
        }

        return weights.Times(seen);
    }

    [MethodImpl(HotLoop)]
    private static float EvenShareOf(Cells lumas)
    {
        var border = new Cells(2 * (lumas.Width + lumas.Height), 1, lumas.Scratch);
        lumas[0].First(lumas.Width).CopyTo(border.All);
        lumas[lumas.Height - 1].First(lumas.Width).CopyTo(border.All[lumas.Width..]);
        for (int y = 0; y < lumas.Height; y++)
        {
            border.Start[2 * (lumas.Width + y)] = lumas[y][0];
            border.Start[2 * (lumas.Width + y) + 1] = lumas[y][lumas.Width - 1];
        }

        float usual = new Distribution(border.Start, border.Count, lumas.Scratch).Percentile(50);
        return TensorPrimitives.Average<float>(border.Above(usual - EvenWithin).Minus(border.Above(usual + EvenWithin)).All);
    }

    private readonly struct PeakWithin(Row<float> peaks, RangeMapping range) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => range.Apply(new Rgb<T>(T.Load(peaks, x), 0f, 0f)).R;
    }

    private readonly struct ValueWithin(RangeMapping range) : IColourMeasure
    {
        [MethodImpl(Inline)]
        public T Of<T>(Rgb<T> colour) where T : struct, ILanes<T> => range.Apply(colour).Value;
    }

    private readonly struct LumaWithin(RangeMapping range) : IColourMeasure
    {
        [MethodImpl(Inline)]
        public T Of<T>(Rgb<T> colour) where T : struct, ILanes<T> => range.Apply(colour).Luma;
    }
}
