using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// A segment of a row between the steps of tone. Each step is a loop of its own, since short loops overlap their pixels better than a
/// long one. Each first copies its numbers into lanes, which the JIT would otherwise do again for every pixel.
/// </summary>
/// <param name="Tones">Four rows of <see cref="Length"/>, for the parts of a <see cref="LumaChroma{T}"/>.</param>
/// <param name="Colours">The destination. Until the last step it holds the colours that <see cref="LumaChroma{T}.Of"/> gives.</param>
/// <param name="Count">Of pixels.</param>
internal readonly record struct ToneRows(Row<float> Tones, RgbRows Colours, int Count)
{
    /// <summary>So many stay in the first-level cache from step to step. It is also how far ahead prefetching reaches.</summary>
    public const int Length = 768;

    public static Row<float> TakeTones(Arena scratch) => scratch.Take<float>(4 * Length);

    [MethodImpl(Inline)]
    public LumaChroma<T> Load<T>(int x) where T : struct, ILanes<T>
    {
        Strided.Load(Tones + x, Length, out T luma, out T chroma, out T rise, out T warmth);
        return new(luma, chroma, rise, warmth);
    }

    /// <summary>Takes pixels in 0..1 apart.</summary>
    [MethodImpl(Inline)]
    public void Read(RgbRows source, bool isUncached) => Simd.RunFormula(new Reading(source, this, isUncached));

    /// <summary>For a step in between. Hue stays.</summary>
    [MethodImpl(Inline)]
    public void Store<T>(T luma, T chroma, int x) where T : struct, ILanes<T>
    {
        T.Store(luma, Tones + x, 0);
        T.Store(chroma, Tones + x, Length);
    }

    /// <summary>For the last step, which turns the colours into pixels again.</summary>
    [MethodImpl(Inline)]
    public void StoreResult<T>(T luma, T chroma, int x) where T : struct, ILanes<T> =>
        Rgb<T>.Load(Colours, x).MultiplyAdd(chroma, luma).Saturate().Store(Colours, x);

    private readonly struct Reading(RgbRows source, ToneRows rows, bool isUncached) : IFormulaLoop
    {
        public static bool IsShort => true;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            (RgbRows from, ToneRows to) = (source, rows);
            for (int x = 0; x < to.Count; x += T.Count)
            {
                if (isUncached)
                {
                    from.PrefetchAhead(x, T.Count);
                }

                var tone = LumaChroma<T>.Of(Rgb<T>.Load(from, x), out Rgb<T> colour);
                colour.Store(to.Colours, x);
                Strided.Store(tone.Luma, tone.Chroma, tone.Rise, tone.Warmth, to.Tones + x, Length);
            }
        }
    }
}
