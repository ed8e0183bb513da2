using ImageEnhancement.Buffers;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Builds a look. Each wish is rendered on the small copy, and granted as far as the promises hold.</summary>
internal struct Trial
{
    // Well under the hundredth of the scene that a subject may be. Each step adds a little, so that it has room after the last.
    private const float FirstShareSpoiled = 0.004f;
    private const float FurtherShareSpoiled = 0.0003f;
    private const int TimesAsMuchFogOrColour = 10;
    private const int TimesAsMuchShade = 60;

    // A cell counts in full from this far past a bound, so that the outcome moves smoothly with the picture.
    private const float FullySpoiled = 4 * Levels.One;
    private const int Halvings = 4;

    private static readonly Ramp IsLit = new(From: 0.1f, To: 0.25f);

    private readonly SmallCopy scene;
    private readonly Cells counted;
    private readonly float hasLight;
    private readonly RgbRows before;
    private readonly RgbRows after;
    private readonly Cells gains;
    private readonly Cells broken;
    private readonly Row<float> tones;
    private Cells gainsPerLift;
    private float shareAllowed = FirstShareSpoiled;

    /// <param name="scene">What to try on.</param>
    /// <param name="bright">Its highlights.</param>
    /// <param name="band">The part of the range that is the picture, for deep data.</param>
    public Trial(in SmallCopy scene, in Highlights bright, SampleRange band)
    {
        this.scene = scene;
        counted = bright.Unlit;
        hasLight = IsLit.At(bright.Things(98));
        gains = counted.Uninitialised();
        broken = counted.Uninitialised();
        tones = ToneRows.TakeTones(counted.Scratch);
        after = RgbRows.Take(counted.Scratch, counted.Count, channels: 3);
        before = band == SampleRange.Whole ? scene.Colours : RgbRows.Take(counted.Scratch, counted.Count, channels: 3);
        Look = ToneSettings.Neutral with { Range = band };
        if (band != SampleRange.Whole)
        {
            Render(Look, before);
        }
    }

    /// <summary>What has been granted so far.</summary>
    public ToneSettings Look { get; private set; }

    /// <summary>Set once the exposure is decided, which alone may darken the shade.</summary>
    public bool IsFinishing { get; set; }

    /// <summary>Moves the look towards a wish. Once shadows are lifted, the exposure must stay.</summary>
    public void Wish(ToneSettings wish)
    {
        float excess = wish == Look ? 0 : Excess(wish);
        Look = excess <= 0 ? wish : ToneSettings.Between(Look, wish, ShareGranted(wish, excess));
        shareAllowed += FurtherShareSpoiled;
    }

    /// <summary>The <see cref="BlacksTone"/> of the small copy under the present look.</summary>
    public Cells Darkness()
    {
        Render(Look, after);
        return counted.Filled(new Measured<BlacksTone>(after, default));
    }

    /// <summary>By bisection. The last try lies where the bound seems to be, so that the result seldom moves in steps.</summary>
    private float ShareGranted(ToneSettings wish, float excessOfAll)
    {
        (float Share, float Excess) kept = (0, -shareAllowed);
        (float Share, float Excess) refused = (1, excessOfAll);
        for (int i = 0; i <= Halvings; i++)
        {
            bool isLast = i == Halvings;
            float share = float.Lerp(kept.Share, refused.Share, isLast ? kept.Excess / (kept.Excess - refused.Excess) : 0.5f);
            float excess = Excess(ToneSettings.Between(Look, wish, share));
            (kept, refused) = excess > (isLast ? FurtherShareSpoiled / 2 : 0) ? (kept, (share, excess)) : ((share, excess), refused);
        }

        return kept.Share;
    }

    /// <summary>How much more of the scene than is allowed breaks the promise that is broken most.</summary>
    private float Excess(ToneSettings look)
    {
        Render(look, after);

        // A thin line or a gap may go black, and the last three faults show only over an area.
        float burned = Broken(default(NothingBurns)).MeanBy(counted);
        float crushed = Broken(default(NothingIsCrushed)).Opened(radius: 1).MeanBy(counted);
        float fogged = Broken(new BlackDoesNotFog(hasLight)).MeanBy(counted);
        float garish = Broken(default(NothingTurnsGarish)).MeanBy(counted);
        float deepened = IsFinishing ? Broken(default(ShadeDoesNotDeepen)).MeanBy(counted) : 0;
        float broad = Math.Max(Math.Max(fogged, garish) / TimesAsMuchFogOrColour, deepened / TimesAsMuchShade);
        return Math.Max(Math.Max(burned, crushed), broad) - shareAllowed;
    }

    private readonly Cells Broken<TPromise>(TPromise promise) where TPromise : struct, IPromise
    {
        Simd.Fill(broken.Start, broken.Count, new Breach<TPromise>(before, after, promise));
        return broken;
    }

    private void Render(ToneSettings look, RgbRows result)
    {
        gainsPerLift = look.Shadows > 0 && gainsPerLift.Count == 0 ? ShadowLift.GainsPerLift(look, scene) : gainsPerLift;
        Simd.Fill(gains.Start, gains.Count, new Gains(gainsPerLift.Start, look.Gain, look.Gain * look.Lift));
        new ToneLoops(look, gains.Start, tones).Run(new(scene.Colours, result, 0, gains.Count));
    }

    private readonly struct Gains(Row<float> perLift, float gain, float lift) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => perLift.IsNull ? gain : T.MultiplyAdd(T.Load(perLift, x), lift, gain);
    }

    private readonly struct Breach<TPromise>(RgbRows before, RgbRows after, TPromise promise) : IRowFormula
        where TPromise : struct, IPromise
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> =>
            FastMath.Saturate(promise.BrokenBy(Rgb<T>.Load(before, x), Rgb<T>.Load(after, x)) * (1 / FullySpoiled));
    }
}
