using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>How far a frame of a video has outgrown its eased exposure.</summary>
/// <param name="Ceiling">The brightest tone that the exposure was chosen for.</param>
/// <param name="OwnGain">What the frame would get as a single picture.</param>
/// <param name="Share">From 0, where nothing can burn, to 1.</param>
internal readonly record struct Overshoot(float Ceiling, float OwnGain, float Share)
{
    private static readonly Ramp Matters = new(From: 1.2f, To: 1.6f);

    public static Overshoot Of(float gain, float ceiling, float ownGain, float ownCeiling) =>
        new(ceiling, ownGain, Matters.At(Math.Min(gain / ownGain, ownCeiling / ceiling)));
}

/// <summary>
/// Keeps a lamp that has just come on from burning what it lights. Above the ceiling a surface rises only with its tone to the
/// power ⅜, and keeps its texture. What is as dark as before keeps its gain. Copy it, then start the copy for a band.
/// </summary>
internal struct GainLimit(ToneSettings settings, Overshoot overshoot, in SmallCopy copy, ImageShape picture)
{
    private readonly ToneRoot root = new(settings.Range, overshoot.OwnGain);
    private readonly float ceiling = MathF.Sqrt(overshoot.Ceiling * Math.Max(overshoot.OwnGain, 1));
    private readonly float least = float.Lerp(1, overshoot.OwnGain / settings.Gain, overshoot.Share);
    private GuidedFilter surfaces = new ToneRoot(settings.Range, overshoot.OwnGain).SurfacesOf(copy, picture);
    private GuidedRow row;

    public void Start(Arena scratch) => surfaces.Start(scratch);

    [MethodImpl(Inline)]
    public void MoveTo(int y) => row = surfaces.MoveTo(y);

    /// <summary>Lowers the gains of some pixels of the current row.</summary>
    [MethodImpl(Inline)]
    public readonly void Apply(Row<float> gains, in RowSegment segment) =>
        Simd.Fill(gains, segment.Start, segment.End, new Limited(gains, segment.Source, row, root, ceiling, least));

    private readonly struct Limited(Row<float> gains, RgbRows pixels, GuidedRow row, ToneRoot root, float ceiling, float least)
        : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T surface = ToneRoot.SurfaceAt(x, root.Of(Rgb<T>.Load(pixels, x)), row);

            // Both are roots of tones. Any steeper, and the shoulder would turn brighter surfaces darker.
            T ratio = ceiling / T.Max(surface, ceiling);
            return T.Load(gains, x) * T.Max(ratio * T.Sqrt(T.Sqrt(ratio)), least);
        }
    }
}
