using System.Numerics.Tensors;

namespace ImageEnhancement;

/// <summary>Auto's gain, by the square root of V.</summary>
internal readonly struct GainCurve
{
    private readonly ToneCurve shares;
    private readonly float highest;

    /// <summary>Spoils <paramref name="gains"/>.</summary>
    public GainCurve(Job job, Row<float> gains)
    {
        Span<float> all = gains.First(Levels.Count);
        highest = TensorPrimitives.Max(all);
        TensorPrimitives.Divide(all, highest, all);
        shares = ToneCurve.From(gains, job.Scratch);
    }

    [MethodImpl(Inline)]
    public T At<T>(T brightness) where T : struct, ILanes<T> => shares.At(brightness) * highest;
}
