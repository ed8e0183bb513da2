using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The further gain of shadows. A pixel takes it from the surface that it lies on, so texture keeps the contrast that a curve would
/// flatten. Copy it, then start the copy for a band.
/// </summary>
internal struct ShadowLift
{
    // Brightness is the square root of a tone, in which edges in the dark count as much as others.
    private const float EdgeDeviation = 0.12f;

    // A surface further away in brightness lies across an edge, and would leave a halo.
    private const float FurthestSurface = 0.12f;

    // Keeps noise near black from counting as texture.
    private const float DarkestTexture = 0.05f;
    private const int WindowsAcross = 40;

    private readonly Brightness brightnessOf;
    private readonly float height;
    private GuidedFilter surfaces;
    private GuidedRow row;

    public ShadowLift(Job job, ToneSettings settings, in SmallCopy whole)
    {
        Width = job.Width;
        height = settings.Lift;
        brightnessOf = new(settings);
        if (height > 0)
        {
            Cells guide = whole.Measure(brightnessOf);
            double sigma = Math.Max(Math.Sqrt(guide.Count) / WindowsAcross, 1);
            surfaces = new(guide, guide, sigma, EdgeDeviation, job.Source.Shape);
        }
    }

    public int Width { get; }

    public void Start(Arena scratch) => surfaces.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => row = surfaces.MoveTo(y);

    /// <summary><see cref="ToneSettings.ShadowGainAt"/> the surface, and a little more for what stands out of it.</summary>
    [MethodImpl(Inline)]
    public readonly T GainAt<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        T own = brightnessOf.Of(pixel);
        T surface = FastMath.Saturate(own + T.Min(T.Max(row.Above(x, own), -FurthestSurface), FurthestSurface));
        T tone = surface * surface;
        T room = 1f - tone;
        T lifted = room * room * height * (own + DarkestTexture);
        return lifted / ((tone + ToneSettings.Toe) * (surface + DarkestTexture)) + 1f;
    }

    /// <summary>After the exposure. The tone is halfway between luma and V, so that a deep blue sky is no shadow.</summary>
    private readonly struct Brightness(ToneSettings settings) : IColourMeasure
    {
        // Darkening leaves white where it is, so it must not make a shadow of it.
        private readonly float scale = Math.Max(settings.Gain, 1) / settings.Range.Span / 2;
        private readonly float black = 2 * settings.Range.Black.Luma;

        [MethodImpl(Inline)]
        public T Of<T>(Rgb<T> colour) where T : struct, ILanes<T> =>
            T.Sqrt(FastMath.Saturate((colour.Value + colour.Luma - black) * scale));
    }
}
