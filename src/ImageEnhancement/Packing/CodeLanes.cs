using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Converts between one component of YUV and its codes, with numbers that a loop keeps in its registers.</summary>
[method: MethodImpl(Inline)]
internal readonly struct CodeLanes<T>(float zero, float perCode, float codes, float lowest, float highest) where T : struct, ILanes<T>
{
    /// <summary>The code of black, or of no colour.</summary>
    public readonly T Zero = zero;

    private readonly T perCode = perCode;
    private readonly T atCodeZero = -zero * perCode;
    private readonly T codes = codes;
    private readonly T roundedZero = zero + 0.5f;
    private readonly T lowest = lowest;
    private readonly T highest = highest;

    /// <summary>In one operation, for luma, which is clamped anyway.</summary>
    [MethodImpl(Inline)]
    public T ClampedValueOf(T code) => FastMath.Saturate(T.MultiplyAdd(code, perCode, atCodeZero));

    /// <summary>The code of zero gives exactly that, so grey stays grey.</summary>
    [MethodImpl(Inline)]
    public T ValueOf(T code) => (code - Zero) * perCode;

    /// <summary>A whole, legal code.</summary>
    [MethodImpl(Inline)]
    public T CodeOf(T value) => T.Floor(Legal(value, roundedZero));

    /// <summary>A legal code, with a half added for truncating.</summary>
    [MethodImpl(Inline)]
    public T Changed(T code, T change) => Legal(change, code + 0.5f);

    [MethodImpl(Inline)]
    private T Legal(T change, T code) => T.Min(T.Max(T.MultiplyAdd(change, codes, code), lowest), highest);
}
