using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The first step of tone. It stretches the range, and then turns one colour grey without changing its luma. Other tones move the same
/// way, less and less towards black and towards white.
/// </summary>
internal readonly struct LevelPoints
{
    private readonly PerChannel scale;
    private readonly PerChannel floor;
    private readonly PerChannel change;
    private readonly float perTone;
    private readonly float perRoom;
    private readonly bool removesCast;

    public LevelPoints(in ToneSettings settings, bool clamps)
    {
        var range = new RangeMapping(settings.Range);
        PerChannel grey = settings.Grey;
        scale = range.Scale;
        floor = range.Black * range.Scale * -1;
        change = PerChannel.One * grey.Luma - grey;
        perTone = 1 / Math.Max(grey.Luma, Levels.Tiny);
        perRoom = 1 / Math.Max(1 - grey.Luma, Levels.Tiny);
        removesCast = grey.Highest > grey.Lowest;
        ChangesAnything = clamps || removesCast || settings.Range != SampleRange.Whole;
    }

    public bool ChangesAnything { get; }

    [MethodImpl(Inline)]
    public void Run(in RowSegment segment) => Simd.RunFormula(new Loop(this, segment));

    private readonly struct Loop(LevelPoints points, RowSegment segment) : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (Rgb<T> scale, Rgb<T> floor) = (points.scale.AsLanes<T>(), points.floor.AsLanes<T>());
            (Rgb<T> change, T perTone, T perRoom, T fall) = (points.change.AsLanes<T>(), points.perTone, points.perRoom, -points.perRoom);
            (RgbRows from, RgbRows to, int start, int end, bool isUncached) = segment;
            for (int x = start; x < end; x += T.Count)
            {
                if (isUncached)
                {
                    from.PrefetchAhead(x, T.Count);
                }

                Rgb<T> pixel = Rgb<T>.Load(from, x).MultiplyAdd(scale, floor);
                if (points.removesCast)
                {
                    T luma = pixel.Luma;
                    pixel = pixel.Plus(change, T.Max(T.Min(luma * perTone, T.MultiplyAdd(luma, fall, perRoom)), 0f));
                }

                pixel.Saturate().Store(to, x);
            }
        }
    }
}
