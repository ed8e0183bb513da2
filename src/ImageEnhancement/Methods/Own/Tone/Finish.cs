using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The last step of tone: deeper blacks, and more colour where there is room for it. The default does neither.</summary>
internal readonly struct Finish(ToneSettings settings)
{
    private readonly float knee = Math.Max(2 * settings.Blacks, Levels.Tiny);
    private readonly float perReach = 1 / settings.BlacksReach;
    private readonly float vibrance = settings.Vibrance;
    private readonly bool addsColour = settings.Vibrance != 0;
    private readonly bool changesAnything = settings.Blacks > 0 || settings.Vibrance != 0;

    [MethodImpl(Inline)]
    public void Run(in ToneRows rows) => Simd.RunFormula(new Loop(this, rows));

    /// <summary>
    /// A tone t loses the blacks b, or under 2b only t − t² / 4b, so that the darkest keep their order. That loss fades out at the reach.
    /// </summary>
    [MethodImpl(Inline)]
    private static T ShareKept<T>(T tone, T knee, T perReach) where T : struct, ILanes<T>
    {
        T perTone = 1f / T.Max(tone, knee);
        T shareLost = perTone * knee * T.MultiplyAdd(tone * perTone, -1f / 2, 1f);
        T way = T.Min(tone * perReach, 1f);
        T fade = 1f - way * way;
        return 1f - shareLost * fade * fade;
    }

    private readonly struct Loop(Finish finish, ToneRows rows) : IFormulaLoop
    {
        public static bool IsShort => true;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (ToneRows tones, T knee, T perReach, T vibrance) = (rows, finish.knee, finish.perReach, finish.vibrance);
            for (int x = 0; x < tones.Count; x += T.Count)
            {
                LumaChroma<T> pixel = tones.Load<T>(x);
                (T luma, T chroma) = (pixel.Luma, pixel.Chroma);
                if (finish.addsColour)
                {
                    // A colour gains less than the room that it has towards black and white, so none clips.
                    T room = T.Min(pixel.High - chroma, 1f - pixel.High);
                    T paleness = room / (chroma + Levels.Tiny + room);
                    chroma = T.MultiplyAdd(paleness, vibrance, 1f) * chroma;
                }

                if (finish.changesAnything)
                {
                    T kept = ShareKept(BlacksTone.Of(pixel), knee, perReach);
                    (luma, chroma) = (luma * kept, chroma * kept);
                }

                tones.StoreResult(luma, chroma, x);
            }
        }
    }
}

/// <summary>The tone by which blacks are deepened. A colour counts as lighter, a warm one most, so a shaded face is no black.</summary>
internal readonly struct BlacksTone : IColourMeasure
{
    private const float LightPerColour = 0.2f;
    private const float LightPerWarmth = 0.6f;

    [MethodImpl(Inline)]
    public T Of<T>(Rgb<T> colour) where T : struct, ILanes<T> => Of(LumaChroma<T>.Of(colour, out _));

    [MethodImpl(Inline)]
    public static T Of<T>(in LumaChroma<T> pixel) where T : struct, ILanes<T> =>
        T.MultiplyAdd(T.MultiplyAdd(pixel.Warmth, LightPerWarmth, LightPerColour), pixel.Chroma, pixel.Luma);
}
