using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Wasm;

namespace ImageEnhancement.Vectors;

/// <summary>
/// The portable operations that Mono compiles badly for WebAssembly, where these name the instruction instead. It shifts and converts
/// lane by lane, and its minimum and maximum take many instructions to treat NaN in a way that we do not need.
/// </summary>
internal static class Register128
{
    [MethodImpl(Inline)]
    public static Vector128<float> Min(Vector128<float> a, Vector128<float> b) =>
        PackedSimd.IsSupported ? PackedSimd.PseudoMin(b, a) : Vector128.MinNative(a, b);

    [MethodImpl(Inline)]
    public static Vector128<float> Max(Vector128<float> a, Vector128<float> b) =>
        PackedSimd.IsSupported ? PackedSimd.PseudoMax(b, a) : Vector128.MaxNative(a, b);

    [MethodImpl(Inline)]
    public static Vector128<float> ShiftLeft(Vector128<float> a, int bits) =>
        (PackedSimd.IsSupported ? PackedSimd.ShiftLeft(a.AsInt32(), bits) : a.AsInt32() << bits).AsSingle();

    [MethodImpl(Inline)]
    public static Vector128<float> ShiftRight(Vector128<float> a, int bits) =>
        (PackedSimd.IsSupported ? PackedSimd.ShiftRightArithmetic(a.AsInt32(), bits) : a.AsInt32() >> bits).AsSingle();

    [MethodImpl(Inline)]
    public static Vector128<float> ShiftRightUnsigned(Vector128<float> a, int bits) =>
        (PackedSimd.IsSupported ? PackedSimd.ShiftRightLogical(a.AsInt32(), bits) : a.AsInt32() >>> bits).AsSingle();

    [MethodImpl(Inline)]
    public static Vector128<float> ToInteger(Vector128<float> a) =>
        (PackedSimd.IsSupported ? PackedSimd.ConvertToInt32Saturate(a) : Vector128.ConvertToInt32Native(a)).AsSingle();

    [MethodImpl(Inline)]
    public static Vector128<float> FromInteger(Vector128<float> a) =>
        PackedSimd.IsSupported ? PackedSimd.ConvertToSingle(a.AsInt32()) : Vector128.ConvertToSingle(a.AsInt32());
}
