using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The first step of tone. It stretches the range, and then turns one colour grey without changing its luma. Other tones move the same
/// way, less and less towards black and towards white. The default changes nothing.
/// </summary>
internal readonly struct LevelPoints
{
    private readonly PerChannel scale;
    private readonly PerChannel floor;
    private readonly PerChannel change;
    private readonly float perTone;
    private readonly float perRoom;
    private readonly bool removesCast;
    private readonly bool changesAnything;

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
        changesAnything = clamps || removesCast || settings.Range != SampleRange.Whole;
    }

    [MethodImpl(Inline)]
    public void Run(RgbRows source, in ToneRows rows, bool isUncached) => Simd.RunFormula(new Loop(this, source, rows, isUncached));

    private readonly struct Loop(LevelPoints points, RgbRows source, ToneRows rows, bool isUncached) : IFormulaLoop
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (Rgb<T> scale, Rgb<T> floor) = (points.scale.AsLanes<T>(), points.floor.AsLanes<T>());
            (Rgb<T> change, T perTone, T perRoom, T fall) = (points.change.AsLanes<T>(), points.perTone, points.perRoom, -points.perRoom);
            (RgbRows from, ToneRows to) = (source, rows);
            for (int x = 0; x < to.Count; x += T.Count)
            {
                if (isUncached)
                {
                    from.PrefetchAhead(x, T.Count);
                }

                var pixel = Rgb<T>.Load(from, x);
                if (points.changesAnything)
                {
                    pixel = pixel.MultiplyAdd(scale, floor);
                    if (points.removesCast)
                    {
                        T luma = pixel.Luma;
                        pixel = pixel.Plus(change, T.Max(T.Min(luma * perTone, T.MultiplyAdd(luma, fall, perRoom)), 0f));
                    }

                    pixel = pixel.Saturate();
                }

                to.StorePixel(pixel, x);
            }
        }
    }
}
