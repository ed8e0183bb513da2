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
    // Keeps noise near black from counting as texture.
    private const float DarkestTexture = 0.05f;

    private readonly ToneRoot root;
    private readonly float gain;
    private readonly float lift;
    private GuidedFilter surfaces;
    private GuidedRow row;

    public ShadowLift(ToneSettings settings, in SmallCopy copy, ImageShape picture)
    {
        gain = settings.Gain;
        lift = gain * settings.Lift;
        root = new(settings.Range, gain);
        surfaces = root.SurfacesOf(copy, picture);
    }

    /// <summary>What each cell of a small copy would gain, beyond 1, from a lift of 1.</summary>
    public static Cells GainsPerLift(ToneSettings settings, in SmallCopy copy)
    {
        var shadows = new ShadowLift(settings, copy, new(copy.Seen.Width, copy.Seen.Height, 1));
        return copy.Seen.Filled(new Gains(copy.Colours, shadows.surfaces.AtCells, shadows.root, gain: 0, lift: 1));
    }

    public void Start(Arena scratch) => surfaces.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => row = surfaces.MoveTo(y);

    /// <summary>The whole gain of some pixels of the current row.</summary>
    [MethodImpl(Inline)]
    public readonly void Fill(Row<float> gains, in RowSegment segment) =>
        Simd.Fill(gains, segment.Start, segment.End, new Gains(segment.Source, row, root, gain, lift, segment.IsUncached));

    /// <summary><see cref="ToneSettings.ShadowGainAt"/> the surface, and a little more for what stands out of it.</summary>
    private readonly struct Gains(RgbRows pixels, GuidedRow row, ToneRoot root, float gain, float lift, bool isUncached = false)
        : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            if (isUncached)
            {
                pixels.PrefetchAhead(x, T.Count);
            }

            T own = root.Of(Rgb<T>.Load(pixels, x));
            T surface = ToneRoot.SurfaceAt(x, own, row);
            T tone = surface * surface;
            T room = 1f - tone;
            T lifted = room * room * lift * (own + DarkestTexture);
            return lifted / ((tone + ToneSettings.Toe) * (surface + DarkestTexture)) + gain;
        }
    }
}
