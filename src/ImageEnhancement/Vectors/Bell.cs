namespace ImageEnhancement.Vectors;

/// <summary>exp(−(x − centre)² / 2σ²), the shape of the papers' weights.</summary>
internal readonly struct Bell(double sigma)
{
    private readonly float falloff = (float)(-FastMath.Log2E / (2 * sigma * sigma));

    [MethodImpl(Inline)]
    public T At<T>(T x, float centre) where T : struct, ILanes<T>
    {
        T distance = x - centre;
        return FastMath.Exp2(distance * distance * falloff);
    }
}
