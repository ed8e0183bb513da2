using ImageEnhancement.Buffers;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The one exception to "hues stay". A camera's channels are out by a few levels, which a very large gain shows as a tint of black
/// and a cast of the rest.
/// </summary>
internal static class SensorTint
{
    private const float StrongestOfBlack = 8 * Levels.One;
    private const float StrongestCast = 3.5f * Levels.One;
    private const float ShareOfCast = 0.8f;

    // Of the scene: the size of a thing that must not be taken past grey.
    private const float NeutralThing = 0.06f;

    // In casts: how far to the side, or beyond grey, a colour lies that is surely its own.
    private const float OwnColour = 0.55f;

    // In stops, from a gain of 6 to one of 22.
    private static readonly Ramp ShowsCast = new(From: 5.7f, To: 9.8f);

    // By the spread of the channels over their luma. A colour that strong is a lamp's.
    private static readonly Ramp MayBeFalse = new(From: 2, To: 1);

    /// <summary>
    /// A camera's white balance multiplies the pedestal of red and of blue, so a false tint has more of both than of green.
    /// Any other colour of the darkest part may be the scene's, and stays. So does one that the scene's overall colour mostly explains.
    /// </summary>
    /// <param name="scene">What to measure.</param>
    /// <param name="values">The V of its cells.</param>
    /// <param name="highest">Their distribution.</param>
    public static PerChannel OfBlack(in SmallCopy scene, Cells values, Distribution highest)
    {
        PerChannel black = scene.MeanBy(scene.Seen.Without(values.Above(highest.Percentile(3) + Levels.One / 2)));
        PerChannel overall = scene.MeanBy(scene.Seen.Without(values.Above(highest.Percentile(90) + Levels.One / 2))) + Levels.Tiny;
        PerChannel unexplained = black - overall * (black * overall.Pow(-1)).Lowest;
        PerChannel overGreen = PerChannel.Min(black + -black.Green, unexplained * 2);
        return overGreen.Clamp(0, Math.Clamp(2 * Math.Min(overGreen.Red, overGreen.Blue), 0, StrongestOfBlack));
    }

    /// <summary>Takes part of the scene's usual colour for grey.</summary>
    public static ToneSettings WithLessCast(in SmallCopy scene, ToneSettings look)
    {
        float share = ShareOfCast * ShowsCast.At(look.Exposure);
        if (share == 0)
        {
            return look;
        }

        var range = new RangeMapping(look.Range);
        Distribution Of<TMeasure>(in SmallCopy copy) where TMeasure : struct, IColourMeasure =>
            new(copy.Measure(new Within<TMeasure>(range)), copy.Seen);

        float luma = Of<LumaOfColour>(scene).Percentile(50);
        (float blue, float red) = (Of<BlueLessLuma>(scene).Percentile(50), Of<RedLessLuma>(scene).Percentile(50));
        Rgb<OneLane> colour = Rgb<OneLane>.TintOf(blue, red) + new Rgb<OneLane>(luma, luma, luma);
        float spread = colour.Chroma[0];
        if (spread < Levels.Tiny)
        {
            return look;
        }

        share = Math.Min(share, StrongestCast / spread) * MayBeFalse.At(spread / Math.Max(luma, Levels.Tiny));
        share = Math.Min(share, ShareInMostNeutral(scene, range, luma, blue, red));
        var usual = new PerChannel(colour.R[0], colour.G[0], colour.B[0]);
        return look with { Grey = ToneSettings.GreyBetween(default, usual, share) };
    }

    /// <summary>How much of the usual colour the most nearly neutral thing has. Taking more would give it the opposite colour.</summary>
    private static float ShareInMostNeutral(in SmallCopy scene, RangeMapping range, float luma, float blue, float red)
    {
        Cells Calm<TMeasure>(in SmallCopy copy) where TMeasure : struct, IColourMeasure =>
            copy.Measure(new Within<TMeasure>(range)).Blurred(sigma: 1.5);

        // Each cell's colour along the cast and across it, in units of what removing all of the cast would take from that cell.
        (Cells blues, Cells reds) = (Calm<BlueLessLuma>(scene), Calm<RedLessLuma>(scene));
        Cells reached = Calm<LumaOfColour>(scene).Above(0, luma);
        Cells perCast = reached.Filled(new Inverse(reached.Start, blue * blue + red * red));
        Cells along = blues.Times(blue).Minus(reds.Times(-red)).Times(perCast);
        Cells across = blues.Times(red).Minus(reds.Times(blue)).Times(perCast);

        const float Squared = OwnColour * OwnColour;
        Cells mayBeGrey = across.Times(across).Above(Squared, Squared / 2).Times(along.Above(-OwnColour, -OwnColour / 2));
        Cells weights = mayBeGrey.Times(reached.Above(0.25f, 0.5f)).Times(scene.Seen);
        float percent = 100 * NeutralThing * scene.Seen.Mean() / Math.Max(weights.Mean(), Levels.Tiny);
        return percent < 100 ? new Distribution(along.Above(0, 1), weights).Percentile(percent) : 1;
    }

    private readonly struct Inverse(Row<float> values, float factor) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => 1f / (T.Max(T.Load(values, x), Levels.One) * factor);
    }

    private readonly struct BlueLessLuma : IColourMeasure
    {
        [MethodImpl(Inline)]
        public T Of<T>(Rgb<T> colour) where T : struct, ILanes<T> => colour.B - colour.Luma;
    }

    private readonly struct RedLessLuma : IColourMeasure
    {
        [MethodImpl(Inline)]
        public T Of<T>(Rgb<T> colour) where T : struct, ILanes<T> => colour.R - colour.Luma;
    }
}
