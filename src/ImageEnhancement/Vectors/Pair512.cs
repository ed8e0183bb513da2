using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>
/// Two AVX-512 registers in step. A formula is one long chain of dependent operations, and a second chain fills its waits.
/// It is spelt out because a generic pair of <see cref="Lanes512"/> exceeds what the JIT will inline.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Pair512(Vector512<float> first, Vector512<float> second) : ILanes<Pair512>
{
    private const int Half = 16;

    private readonly Vector512<float> v = first;
    private readonly Vector512<float> w = second;

    public static int Count { [MethodImpl(Inline)] get => 32; }

    [MethodImpl(Inline)] public static implicit operator Pair512(float value) => new(Vector512.Create(value), Vector512.Create(value));
    [MethodImpl(Inline)] public static Pair512 operator +(Pair512 a, Pair512 b) => new(a.v + b.v, a.w + b.w);
    [MethodImpl(Inline)] public static Pair512 operator -(Pair512 a, Pair512 b) => new(a.v - b.v, a.w - b.w);
    [MethodImpl(Inline)] public static Pair512 operator *(Pair512 a, Pair512 b) => new(a.v * b.v, a.w * b.w);
    [MethodImpl(Inline)] public static Pair512 operator /(Pair512 a, Pair512 b) => new(a.v / b.v, a.w / b.w);

    [MethodImpl(Inline)]
    public static Pair512 InverseSqrt(Pair512 a) =>
        FastMath.RefinedInverseSqrt(a, new(Avx512F.ReciprocalSqrt14(a.v), Avx512F.ReciprocalSqrt14(a.w)));

    [MethodImpl(Inline)]
    public static Pair512 MultiplyAdd(Pair512 a, Pair512 b, Pair512 c) =>
        new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v), Vector512.MultiplyAddEstimate(a.w, b.w, c.w));

    [MethodImpl(Inline)]
    public static Pair512 Min(Pair512 a, Pair512 b) => new(Vector512.MinNative(a.v, b.v), Vector512.MinNative(a.w, b.w));

    [MethodImpl(Inline)]
    public static Pair512 Max(Pair512 a, Pair512 b) => new(Vector512.MaxNative(a.v, b.v), Vector512.MaxNative(a.w, b.w));

    [MethodImpl(Inline)] public static Pair512 Abs(Pair512 a) => new(Vector512.Abs(a.v), Vector512.Abs(a.w));
    [MethodImpl(Inline)] public static Pair512 Sqrt(Pair512 a) => new(Vector512.Sqrt(a.v), Vector512.Sqrt(a.w));
    [MethodImpl(Inline)] public static Pair512 Floor(Pair512 a) => new(Vector512.Floor(a.v), Vector512.Floor(a.w));

    [MethodImpl(Inline)]
    public static bool AllLess(Pair512 a, Pair512 b) => Vector512.LessThanAll(a.v, b.v) & Vector512.LessThanAll(a.w, b.w);

    [MethodImpl(Inline)] public static Pair512 Exponent(Pair512 a) => new(Avx512F.GetExponent(a.v), Avx512F.GetExponent(a.w));
    [MethodImpl(Inline)] public static Pair512 Mantissa(Pair512 a) => new(Avx512F.GetMantissa(a.v, 0), Avx512F.GetMantissa(a.w, 0));

    [MethodImpl(Inline)]
    public static Pair512 Fraction(Pair512 a, Pair512 floor) =>
        new(Avx512DQ.Reduce(a.v, Lanes512.RoundDownQuietly), Avx512DQ.Reduce(a.w, Lanes512.RoundDownQuietly));

    [MethodImpl(Inline)]
    public static Pair512 Scale(Pair512 a, Pair512 power, Pair512 floor) => new(Avx512F.Scale(a.v, power.v), Avx512F.Scale(a.w, power.w));

    [MethodImpl(Inline)]
    public static Pair512 Integer(int value) => new(Vector512.Create(value).AsSingle(), Vector512.Create(value).AsSingle());

    [MethodImpl(Inline)] public static Pair512 operator &(Pair512 a, Pair512 b) => new(a.v & b.v, a.w & b.w);
    [MethodImpl(Inline)] public static Pair512 operator |(Pair512 a, Pair512 b) => new(a.v | b.v, a.w | b.w);

    [MethodImpl(Inline)]
    public static Pair512 operator <<(Pair512 a, int bits) => new((a.v.AsInt32() << bits).AsSingle(), (a.w.AsInt32() << bits).AsSingle());

    [MethodImpl(Inline)]
    public static Pair512 operator >>>(Pair512 a, int bits) =>
        new((a.v.AsInt32() >>> bits).AsSingle(), (a.w.AsInt32() >>> bits).AsSingle());

    [MethodImpl(Inline)]
    public static Pair512 AddIntegers(Pair512 a, Pair512 b) =>
        new((a.v.AsInt32() + b.v.AsInt32()).AsSingle(), (a.w.AsInt32() + b.w.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Pair512 ToInteger(Pair512 a) =>
        new(Vector512.ConvertToInt32Native(a.v).AsSingle(), Vector512.ConvertToInt32Native(a.w).AsSingle());

    [MethodImpl(Inline)]
    public static Pair512 FromInteger(Pair512 a) => new(Vector512.ConvertToSingle(a.v.AsInt32()), Vector512.ConvertToSingle(a.w.AsInt32()));

    [MethodImpl(Inline)]
    public static Pair512 Lookup(Row<float> table, Pair512 index) => new(
        Lanes512.Lookup(table.At(0, Levels.Count), index.v.AsInt32()),
        Lanes512.Lookup(table.At(0, Levels.Count), index.w.AsInt32()));

    [MethodImpl(Inline)]
    public static Pair512 IfLess(Pair512 a, Pair512 b, Pair512 then, Pair512 otherwise) => new(
        Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v),
        Vector512.ConditionalSelect(Vector512.LessThan(a.w, b.w), then.w, otherwise.w));

    [MethodImpl(Inline)]
    public static Pair512 Load(Row<float> row, int x) => new(Vector512.Load(row.At(x, Count)), Vector512.Load(row.At(x, Count) + Half));

    [MethodImpl(Inline)]
    public static Pair512 Load(Row<ushort> row, int x) => new(
        Vector512.ConvertToSingle(Avx512F.ConvertToVector512Int32(Vector256.Load(row.At(x, Count)))),
        Vector512.ConvertToSingle(Avx512F.ConvertToVector512Int32(Vector256.Load(row.At(x, Count) + Half))));

    [MethodImpl(Inline)]
    public static void Store(Pair512 a, Row<float> row, int x)
    {
        a.v.Store(row.At(x, Count));
        a.w.Store(row.At(x, Count) + Half);
    }
}
