using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Auto's first stage: takes away the black level, which a gain would multiply, and spreads deep data that fills only a narrow band.
/// </summary>
/// <param name="Black">What each channel reads for black.</param>
/// <param name="Scale">What multiplies the rest.</param>
internal readonly record struct SampleRange(PerChannel Black, float Scale)
{
    private const float Darkest = 0.2f, Shadows = 20, Brightest = 99.8f;

    // Nothing in a scene is quite black, so black is put below the darkest part, by this share of the way from there to the shadows.
    private const float RoomBelowDarkest = 0.4f;

    // The darkest part of a scene with few tones is probably a surface. With many, even video's black of 16 levels is believed.
    private const float AlwaysBelievedBlack = 7 * Levels.One, HighestBlack = 20 * Levels.One, BlackPerSpan = 0.5f;
    private const float StrongestTint = 10 * Levels.One;
    private const float StretchedWhite = 0.96f, MostScale = 4096;

    // By the mean above black. In a brighter picture the darkest parts belong to the look, and no gain will expose them.
    private static readonly Ramp NeedsTrueBlack = new(From: 0.22f, To: 0.14f);

    // By the top of the data. Twelve bits in sixteen reach 0.0625; a dark photo that reaches higher is left to the exposure.
    private static readonly Ramp StaysNearBlack = new(From: 0.085f, To: 0.065f);

    // By the width of the band, and by its bottom over its top.
    private static readonly Ramp Narrow = new(From: 0.24f, To: 0.12f), OnAPedestal = new(From: 0.45f, To: 0.6f);

    // By the span over the noise: a blank wall has a span too.
    private static readonly Ramp HoldsAPicture = new(From: 3, To: 6);

    public static SampleRange Whole => new(default, 1);

    public static SampleRange Of(Job job, in SceneSample scene, float noise, bool isDeep)
    {
        Distribution red = new(scene.Channel(0), job.Scratch),
            green = new(scene.Channel(1), job.Scratch), blue = new(scene.Channel(2), job.Scratch);
        var darkest = new PerChannel(red.Percentile(Darkest), green.Percentile(Darkest), blue.Percentile(Darkest));
        var shadows = new PerChannel(red.Percentile(Shadows), green.Percentile(Shadows), blue.Percentile(Shadows));
        var brightest = new PerChannel(red.Percentile(Brightest), green.Percentile(Brightest), blue.Percentile(Brightest));
        var mean = new PerChannel(scene.Mean(0), scene.Mean(1), scene.Mean(2));
        float span = (brightest - darkest).Luma;

        PerChannel floor = (darkest - (shadows - darkest) * RoomBelowDarkest).Clamp(0, 1);
        float grey = Math.Min(floor.Lowest, Math.Clamp(BlackPerSpan * span, AlwaysBelievedBlack, HighestBlack));
        PerChannel black = (floor + -floor.Lowest).Clamp(0, StrongestTint) + grey;
        black *= NeedsTrueBlack.At((mean - black).Luma);
        var usual = new SampleRange(black, 1 / (1 - black.Lowest));
        if (!isDeep)
        {
            return usual;
        }

        float top = new Distribution(scene.Peaks, job.Scratch).Percentile(Brightest) + Levels.Tiny, band = top - floor.Lowest;
        float narrow = Math.Max(StaysNearBlack.At(top), Narrow.At(band) * OnAPedestal.At(floor.Lowest / top));
        var stretched = new SampleRange(floor, Math.Min(StretchedWhite / band, MostScale));
        return Between(usual, stretched, narrow * HoldsAPicture.At(span / Math.Max(noise, 1f / ushort.MaxValue)));
    }

    /// <summary>Moves both ends of the range alike, so that what lies inside both ranges is never clipped on the way.</summary>
    public static SampleRange Between(SampleRange from, SampleRange to, float share) =>
        new(PerChannel.Lerp(from.Black, to.Black, share), 1 / float.Lerp(1 / from.Scale, 1 / to.Scale, share));

    [MethodImpl(Inline)]
    public Rgb<T> Apply<T>(Rgb<T> pixel) where T : struct, ILanes<T> => ((pixel - Black.AsLanes<T>()) * Scale).Saturate();
}
