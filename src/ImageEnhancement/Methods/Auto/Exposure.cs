using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Auto's decisions on tone and colour. Each fades in only as a picture needs it. Gains are logarithms of a <see cref="SoftGain"/>.
/// </summary>
internal readonly struct Exposure
{
    private const float MostGain = 4.8f, MostDarkening = -1.8f, MostShadowLift = 2, NightGain = 1.65f, NightGainInShadows = 0.75f;
    private const float BrightPart = 95, BrightestAfterGain = 0.9f, MostGainInShadows = 0.5f;
    private const float DarkestTenthAfterDarkening = 0.12f, DarkestQuarterAfterDarkening = 0.2f;
    private const float DarkFade = 0.12f, BrightFade = 0.1f, ShadowFade = 0.06f;
    private const float UsualDarkMean = 0.1f, Highlights = 99.5f, UsualContrast = 3, LeastContrast = 1.5f, MostContrast = 8;
    private const float HazeFreeRange = 0.6f, MostHazeContrast = 2.5f;
    private const float StrongestCast = 1.5f,
        NaturalMagenta = 0.92f, ColourPutBack = 0.1f, CleanColourPutBack = 0.25f, BlackDesaturation = 0.8f, SlopeForLights = 0.25f;
    private const float TexturePerLift = 4.2f, MostTexture = 2.5f;

    // By the range of the square roots of V. A picture with no tones to speak of says nothing about its exposure.
    private static readonly Ramp HasTones = new(From: 1 * Levels.One, To: 8 * Levels.One);

    // Night is mostly dark, by its 80th percentile, and has several lights or lit things. One lamp or caption makes no night.
    private static readonly Ramp MostlyDark = new(From: 0.26f, To: 0.14f), DarkBetweenLights = new(From: 0.4f, To: 0.28f);
    private static readonly Ramp SeveralLights = new(From: 2, To: 5), FieldOfLights = new(From: 0.14f, To: 0.19f);

    // Lit things lie above the usual tone, and are bright or come with lights or their glow. A dim window in a dark room is neither.
    private static readonly Ramp FarAboveUsual = new(From: 12, To: 22), Bright = new(From: 0.6f, To: 0.85f);
    private static readonly Ramp AboveUsual = new(From: 6, To: 10), MoreThanOneLight = new(From: 1, To: 2), Glowing = new(From: 3, To: 6);

    // By the bright part of the scene. A dimmer one is only underexposed.
    private static readonly Ramp WorthKeeping = new(From: 0.5f, To: 0.7f);

    // By their share of the scene.
    private static readonly Ramp HasLargeLights = new(From: 0.05f, To: 0.085f);

    // By the gain. Easing off towards white drains colour, so some is put back; but near the sensor's floor much of it is false.
    private static readonly Ramp DrainsColour = new(From: 0.5f, To: 2), VeryLargeGain = new(From: 2.7f, To: 3.5f);

    // By the noise. Deep, clean data has true colours however dark it is.
    private static readonly Ramp ShowsSensorsFloor = new(From: 0.05f * Levels.One, To: 0.2f * Levels.One);

    // By the 85th percentile of luma, and by the darkest tone.
    private static readonly Ramp HasLargeBrightPart = new(From: 0.15f, To: 0.45f), LacksBlacks = new(From: 0.2f, To: 0.34f);

    // By the gain. A sensor's errors of colour grow towards its floor, while a mildly dark photo's colour is that of its light.
    private static readonly Ramp ExposesCast = new(From: 2.2f, To: 3.2f);

    /// <param name="tones">Of the scene, or of the region to meter from.</param>
    /// <param name="isRegion">A region is the subject, so it is neither night nor dark by intent.</param>
    /// <param name="noise">The deviation of the noise, rounding included.</param>
    /// <param name="tuning">The fitted constants.</param>
    /// <param name="strength">Multiplies every correction.</param>
    public Exposure(in SceneTones tones, bool isRegion, float noise, AutoTuning tuning, float strength)
    {
        float amount = isRegion ? strength : strength * HasTonesAt(tones);
        Night = isRegion ? 0 : NightOf(tones);
        float gain = Brightening(tones, isRegion, tuning);
        gain -= Night * Math.Max(gain - NightGain, 0);

        float forShadowsAlone = gain * Math.Max(Night * NightGainInShadows, ShareThatWouldBurn(tones, gain));
        float darkening = Darkening(tones, tuning);

        Gain = amount * (gain + darkening - forShadowsAlone);
        ShadowLift = amount * ((1 - Night) * ShadowLiftOf(tones, gain + darkening, tuning) + forShadowsAlone);
        HighlightSlope = SlopeForLights * HasLargeLights.At(tones.LightShare);
        float hasFloor = ShowsSensorsFloor.At(noise), nearFloor = hasFloor * VeryLargeGain.At(amount * gain);
        ToeLift = tuning.ToeLift * nearFloor;
        Contrast = 1 + amount * (HazeContrast(tones, gain) - 1);
        Pivot = SoftGain.Apply(tones.Value.Percentile(50), MathF.Exp(Gain));
        Balance = BalanceOf(tones.Colour, tuning, nearFloor).Pow(isRegion ? 0 : Math.Min(amount, 1) * hasFloor * ExposesCast.At(gain));
        Finish = FinishOf(tuning, hasFloor, nearFloor);
    }

    /// <summary>For the whole picture; negative darkens.</summary>
    public float Gain { get; }

    /// <summary>The further gain of the deepest shadows.</summary>
    public float ShadowLift { get; }

    /// <summary>The same against a camera's crushing of its lowest tones, which a very large gain shows.</summary>
    public float ToeLift { get; }

    /// <summary>The slope that the curve keeps up to white, for windows and lamps that are large enough to have detail.</summary>
    public float HighlightSlope { get; }

    /// <summary>The slope of an S-curve at <see cref="Pivot"/>, against haze.</summary>
    public float Contrast { get; }

    public float Pivot { get; }

    /// <summary>From 0 to 1: how surely the picture is dark because its scene is.</summary>
    public float Night { get; }

    /// <summary>Plain factors against a colour cast.</summary>
    public PerChannel Balance { get; }

    public Finish Finish { get; }

    public static float HasTonesAt(in SceneTones tones) =>
        HasTones.At(MathF.Sqrt(tones.Value.Percentile(99.9f)) - MathF.Sqrt(tones.Value.Percentile(0.1f)));

    private static float Brightening(in SceneTones tones, bool isRegion, AutoTuning tuning)
    {
        float contrast = Math.Clamp(tones.Value.Percentile(Highlights) / tones.Mean, LeastContrast, MostContrast);
        float target = tuning.DarkTarget
            - tuning.TargetPerContrast * MathF.Log(contrast / UsualContrast)
            + tuning.TargetPerBrightness * MathF.Log(Math.Max(tones.Mean, Levels.One) / UsualDarkMean)
            - tuning.TargetPerSaturation * tones.Saturation;
        float need = isRegion ? 1 : new Ramp(tuning.DarkMean, tuning.DarkMean - DarkFade).At(tones.MeanValue);
        return need * tones.LogGainFor(isRegion ? tuning.DarkTarget : target, 0, MostGain);
    }

    private static float Darkening(in SceneTones tones, AutoTuning tuning)
    {
        Distribution luma = tones.Luma;

        // Pure white cannot come down, and the rest must not be darkened in its place.
        float Affordable(float percent, float darkest) => SoftGain.LogOdds(darkest) - SoftGain.LogOdds(luma.Percentile(percent));

        float need = new Ramp(tuning.BrightMean, tuning.BrightMean + BrightFade).At(tones.Mean);
        float wanted = tones.LogGainFor(tuning.BrightTarget, MostDarkening, 0);
        float affordable = Math.Max(Affordable(10, DarkestTenthAfterDarkening), Affordable(25, DarkestQuarterAfterDarkening));
        return need * Math.Max(wanted, Math.Min(affordable, 0));
    }

    /// <summary>The share of a gain that would wash out the scene's bright parts, such as a sky or a lit wall.</summary>
    private static float ShareThatWouldBurn(in SceneTones tones, float gain)
    {
        float bright = tones.Value.Percentile(BrightPart), room = SoftGain.LogOdds(BrightestAfterGain) - SoftGain.LogOdds(bright);
        return WorthKeeping.At(bright) * Math.Clamp((gain - room) / Math.Max(gain, Levels.Tiny), 0, MostGainInShadows);
    }

    private static float NightOf(in SceneTones tones)
    {
        float highlights = tones.Value.Percentile(Highlights),
            usual = tones.Luma.Percentile(50) + Levels.One, most = tones.Luma.Percentile(80);
        float litThings = Math.Max(
            FarAboveUsual.At(highlights / usual) * Bright.At(highlights),
            AboveUsual.At(highlights / usual)
                * MoreThanOneLight.At(tones.LightCount + Math.Min(tones.LightCount, 1) * Glowing.At(tones.Glow / usual)));
        return Math.Max(
            MostlyDark.At(most) * litThings,
            DarkBetweenLights.At(most) * Math.Max(SeveralLights.At(tones.LightCount), FieldOfLights.At(tones.LightShare)));
    }

    /// <summary>For a picture with a large bright part and a dark one, which may be as small as a person.</summary>
    private static float ShadowLiftOf(in SceneTones tones, float gain, AutoTuning tuning)
    {
        float shadows = (tones.Luma.Percentile(7) + tones.Luma.Percentile(20)) / 2;
        float need = new Ramp(tuning.DeepShadows, tuning.DeepShadows - ShadowFade)
            .At(shadows) * HasLargeBrightPart.At(tones.Luma.Percentile(85));
        return need * Math.Clamp(SoftGain.LogOdds(tuning.ShadowTarget) - SoftGain.LogOdds(shadows) - gain, 0, MostShadowLift);
    }

    /// <summary>For a picture with no blacks and a narrow range of tones, as in fog.</summary>
    private static float HazeContrast(in SceneTones tones, float gain)
    {
        float factor = MathF.Exp(gain), darkest = tones.Luma.Percentile(0.5f);
        float range = SoftGain.Apply(tones.Value.Percentile(99.5f), factor) - SoftGain.Apply(darkest, factor);
        float wanted = Math.Clamp(HazeFreeRange / Math.Max(range, Levels.One), 1, MostHazeContrast);
        return float.Lerp(1, wanted, LacksBlacks.At(Math.Min(darkest, SoftGain.Apply(darkest, factor))));
    }

    private Finish FinishOf(AutoTuning tuning, float hasFloor, float nearFloor)
    {
        // Against haze the curve steepens, and texture must follow it rather than its surface.
        float surfaceShare = MathF.Pow(Contrast, -4);
        float texture = Math.Min(TexturePerLift * ShadowLift, MostTexture) * (1 - Night);
        float darkening = Math.Clamp(-Gain, 0, 1);
        float restored = 1 + float.Lerp(CleanColourPutBack, ColourPutBack, hasFloor) * DrainsColour.At(Gain);
        return new(
            surfaceShare,
            texture,
            FaintSaturation: restored - tuning.FaintDesaturation * nearFloor - tuning.DarkeningDesaturation * darkening / 2,
            StrongSaturation: restored - tuning.StrongDesaturation * nearFloor - tuning.DarkeningDesaturation * darkening,
            BlackSaturation: 1 - BlackDesaturation * hasFloor * DrainsColour.At(Gain + ShadowLift));
    }

    private static PerChannel BalanceOf(PerChannel colour, AutoTuning tuning, float warmthIsFalse)
    {
        float green = Math.Clamp(colour.Green / MathF.Sqrt(colour.Red * colour.Blue), 1 / StrongestCast, StrongestCast);

        // Skin and wood lean a little to magenta by nature.
        green = Math.Max(green, Math.Min(green / NaturalMagenta, 1));
        float warmth = Math.Clamp(MathF.Sqrt(colour.Red / colour.Blue), 1 / StrongestCast, StrongestCast);
        float againstWarmth = MathF.Pow(warmth, -tuning.WarmthRemoved * warmthIsFalse);
        var balance = new PerChannel(againstWarmth, MathF.Pow(green, -tuning.GreenRemoved), 1 / againstWarmth);
        return balance * (colour.Luma / (balance * colour).Luma);
    }
}
