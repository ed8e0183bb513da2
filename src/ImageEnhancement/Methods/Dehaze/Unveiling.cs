using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Undoes the model of haze, in which a pixel is the scene times (1 − veil), and the airlight times the veil.</summary>
internal readonly struct Unveiling
{
    // A pixel keeps a trace of its darkest channel, so that a veil which is judged too thick cannot crush it.
    private const float MostOfDarkest = 0.95f;

    // What outshines the haze, such as the sun, grows brighter without it. This keeps that from clipping.
    private const float MostOfHeadroom = 0.8f;

    // Under thick haze most colour is the haze's own, and would turn garish if it grew as much as the contrast.
    private const float MostColourAdded = 0.65f;

    // The cast is an average, and the places that have it at all have somewhat more.
    private const float MostCast = 1.5f;

    private readonly float level;
    private readonly float thickest;
    private readonly float mostPerSample;
    private readonly PerChannel cast;
    private readonly PerChannel perCast;

    public Unveiling(Airlight airlight, float thickest)
    {
        this.thickest = thickest;
        level = airlight.Level;
        cast = airlight.Cast;
        mostPerSample = MostOfDarkest / level;

        // Grey has none of the cast, so the three factors add up to zero.
        PerChannel direction = cast + -cast.Sum / 3;
        perCast = direction * (1 / Math.Max((direction * cast).Sum, Levels.Tiny));
    }

    [MethodImpl(Inline)]
    public Rgb<T> Of<T>(Rgb<T> pixel, T veil) where T : struct, ILanes<T>
    {
        // The cast is spared only as far as a pixel has it. Taken from grey fog, it would leave the opposite colour.
        T own = T.MultiplyAdd(pixel.R, perCast.Red, T.MultiplyAdd(pixel.G, perCast.Green, pixel.B * perCast.Blue));
        Rgb<T> airlight = cast.AsLanes<T>().MultiplyAdd(T.Min(T.Max(own, 0f), MostCast), level);
        veil = T.Min(T.Min(T.Max(veil, 0f), thickest), pixel.Lowest * mostPerSample);
        T added = veil / (1f - veil);
        T colourAdded = T.Min(added, MostColourAdded);
        Rgb<T> scene = pixel - airlight;
        Rgb<T> clear = pixel + scene.MultiplyAdd(colourAdded, scene.Luma * (added - colourAdded));
        Rgb<T> most = pixel.MultiplyAdd(1 - MostOfHeadroom, MostOfHeadroom);
        return new Rgb<T>(T.Min(clear.R, most.R), T.Min(clear.G, most.G), T.Min(clear.B, most.B)).Saturate();
    }
}

/// <summary>The colour of haze.</summary>
/// <param name="Level">Its luma.</param>
/// <param name="Cast">What each channel has beyond that.</param>
internal readonly record struct Airlight(float Level, PerChannel Cast);
