using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>Two <see cref="Lanes256"/> in step, for the reason given at <see cref="Pair512"/>.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Pair256(Vector256<float> first, Vector256<float> second) : ILanes<Pair256>
{
    private const int Half = 8;

    private readonly Vector256<float> v = first;
    private readonly Vector256<float> w = second;

    public static int Count { [MethodImpl(Inline)] get => 16; }

    [MethodImpl(Inline)] public static implicit operator Pair256(float value) => new(Vector256.Create(value), Vector256.Create(value));
    [MethodImpl(Inline)] public static Pair256 operator +(Pair256 a, Pair256 b) => new(a.v + b.v, a.w + b.w);
    [MethodImpl(Inline)] public static Pair256 operator -(Pair256 a, Pair256 b) => new(a.v - b.v, a.w - b.w);
    [MethodImpl(Inline)] public static Pair256 operator *(Pair256 a, Pair256 b) => new(a.v * b.v, a.w * b.w);
    [MethodImpl(Inline)] public static Pair256 operator /(Pair256 a, Pair256 b) => new(a.v / b.v, a.w / b.w);

    [MethodImpl(Inline)]
    public static Pair256 InverseSqrt(Pair256 a) =>
        FastMath.RefinedInverseSqrt(a, new(Avx.ReciprocalSqrt(a.v), Avx.ReciprocalSqrt(a.w)));

    [MethodImpl(Inline)]
    public static Pair256 MultiplyAdd(Pair256 a, Pair256 b, Pair256 c) =>
        new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v), Vector256.MultiplyAddEstimate(a.w, b.w, c.w));

    [MethodImpl(Inline)]
    public static Pair256 Min(Pair256 a, Pair256 b) => new(Vector256.MinNative(a.v, b.v), Vector256.MinNative(a.w, b.w));

    [MethodImpl(Inline)]
    public static Pair256 Max(Pair256 a, Pair256 b) => new(Vector256.MaxNative(a.v, b.v), Vector256.MaxNative(a.w, b.w));

    [MethodImpl(Inline)] public static Pair256 Abs(Pair256 a) => new(Vector256.Abs(a.v), Vector256.Abs(a.w));
    [MethodImpl(Inline)] public static Pair256 Sqrt(Pair256 a) => new(Vector256.Sqrt(a.v), Vector256.Sqrt(a.w));
    [MethodImpl(Inline)] public static Pair256 Floor(Pair256 a) => new(Vector256.Floor(a.v), Vector256.Floor(a.w));

    [MethodImpl(Inline)]
    public static bool AllLess(Pair256 a, Pair256 b) => Vector256.LessThanAll(a.v, b.v) & Vector256.LessThanAll(a.w, b.w);

    [MethodImpl(Inline)] public static Pair256 Exponent(Pair256 a) => FloatBits.Exponent(a);
    [MethodImpl(Inline)] public static Pair256 Mantissa(Pair256 a) => FloatBits.Mantissa(a);
    [MethodImpl(Inline)] public static Pair256 Fraction(Pair256 a, Pair256 floor) => a - floor;
    [MethodImpl(Inline)] public static Pair256 Scale(Pair256 a, Pair256 power, Pair256 floor) => FloatBits.Scale(a, floor);

    [MethodImpl(Inline)]
    public static Pair256 Integer(int value) => new(Vector256.Create(value).AsSingle(), Vector256.Create(value).AsSingle());

    [MethodImpl(Inline)] public static Pair256 operator &(Pair256 a, Pair256 b) => new(a.v & b.v, a.w & b.w);
    [MethodImpl(Inline)] public static Pair256 operator |(Pair256 a, Pair256 b) => new(a.v | b.v, a.w | b.w);

    [MethodImpl(Inline)]
    public static Pair256 operator <<(Pair256 a, int bits) => new((a.v.AsInt32() << bits).AsSingle(), (a.w.AsInt32() << bits).AsSingle());

    [MethodImpl(Inline)]
    public static Pair256 operator >>>(Pair256 a, int bits) =>
        new((a.v.AsInt32() >>> bits).AsSingle(), (a.w.AsInt32() >>> bits).AsSingle());

    [MethodImpl(Inline)]
    public static Pair256 AddIntegers(Pair256 a, Pair256 b) =>
        new((a.v.AsInt32() + b.v.AsInt32()).AsSingle(), (a.w.AsInt32() + b.w.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Pair256 ToInteger(Pair256 a) =>
        new(Vector256.ConvertToInt32Native(a.v).AsSingle(), Vector256.ConvertToInt32Native(a.w).AsSingle());

    [MethodImpl(Inline)]
    public static Pair256 FromInteger(Pair256 a) => new(Vector256.ConvertToSingle(a.v.AsInt32()), Vector256.ConvertToSingle(a.w.AsInt32()));

    [MethodImpl(Inline)]
    public static Pair256 Lookup(Row<float> table, Pair256 index) => new(
        Lanes256.Lookup(table.At(0, Levels.Count), index.v.AsInt32()),
        Lanes256.Lookup(table.At(0, Levels.Count), index.w.AsInt32()));

    [MethodImpl(Inline)]
    public static Pair256 IfLess(Pair256 a, Pair256 b, Pair256 then, Pair256 otherwise) => new(
        Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v),
        Vector256.ConditionalSelect(Vector256.LessThan(a.w, b.w), then.w, otherwise.w));

    [MethodImpl(Inline)]
    public static Pair256 Load(Row<float> row, int x) => new(Vector256.Load(row.At(x, Count)), Vector256.Load(row.At(x, Count) + Half));

    [MethodImpl(Inline)]
    public static Pair256 Load(Row<ushort> row, int x) => new(Lanes256.Words(row.At(x, Count)), Lanes256.Words(row.At(x, Count) + Half));

    [MethodImpl(Inline)]
    public static void Store(Pair256 a, Row<float> row, int x)
    {
        a.v.Store(row.At(x, Count));
        a.w.Store(row.At(x, Count) + Half);
    }
}
