namespace ImageEnhancement.Vectors;

/// <summary>Takes floats apart and puts them together, for processors with no instructions for it.</summary>
internal static class FloatBits
{
    private const int MantissaBits = 23;
    private const int Bias = 127;

    [MethodImpl(Inline)]
    public static T Exponent<T>(T a) where T : struct, ILanes<T> => T.FromInteger(a >>> MantissaBits) - Bias;

    [MethodImpl(Inline)]
    public static T Mantissa<T>(T a) where T : struct, ILanes<T> => (a & T.Integer((1 << MantissaBits) - 1)) | 1f;

    [MethodImpl(Inline)]
    public static T Scale<T>(T a, T power) where T : struct, ILanes<T> => T.AddIntegers(a, T.ToInteger(power) << MantissaBits);
}
