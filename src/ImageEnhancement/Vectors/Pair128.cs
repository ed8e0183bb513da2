using System.Runtime.Intrinsics;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>Two <see cref="Lanes128"/> in step, for the reason given at <see cref="Pair512"/>.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Pair128(Vector128<float> first, Vector128<float> second) : ILanes<Pair128>
{
    private const int Half = 4;

    private readonly Vector128<float> v = first;
    private readonly Vector128<float> w = second;

    public static int Count { [MethodImpl(Inline)] get => 8; }

    [MethodImpl(Inline)] public static implicit operator Pair128(float value) => new(Vector128.Create(value), Vector128.Create(value));
    [MethodImpl(Inline)] public static Pair128 operator +(Pair128 a, Pair128 b) => new(a.v + b.v, a.w + b.w);
    [MethodImpl(Inline)] public static Pair128 operator -(Pair128 a, Pair128 b) => new(a.v - b.v, a.w - b.w);
    [MethodImpl(Inline)] public static Pair128 operator *(Pair128 a, Pair128 b) => new(a.v * b.v, a.w * b.w);
    [MethodImpl(Inline)] public static Pair128 operator /(Pair128 a, Pair128 b) => new(a.v / b.v, a.w / b.w);

    [MethodImpl(Inline)]
    public static Pair128 MultiplyAdd(Pair128 a, Pair128 b, Pair128 c) =>
        new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v), Vector128.MultiplyAddEstimate(a.w, b.w, c.w));

    [MethodImpl(Inline)]
    public static Pair128 Min(Pair128 a, Pair128 b) => new(Vector128.MinNative(a.v, b.v), Vector128.MinNative(a.w, b.w));

    [MethodImpl(Inline)]
    public static Pair128 Max(Pair128 a, Pair128 b) => new(Vector128.MaxNative(a.v, b.v), Vector128.MaxNative(a.w, b.w));

    [MethodImpl(Inline)] public static Pair128 Abs(Pair128 a) => new(Vector128.Abs(a.v), Vector128.Abs(a.w));
    [MethodImpl(Inline)] public static Pair128 Sqrt(Pair128 a) => new(Vector128.Sqrt(a.v), Vector128.Sqrt(a.w));
    [MethodImpl(Inline)] public static Pair128 InverseSqrt(Pair128 a) => 1f / Sqrt(a);
    [MethodImpl(Inline)] public static Pair128 Floor(Pair128 a) => new(Vector128.Floor(a.v), Vector128.Floor(a.w));

    [MethodImpl(Inline)]
    public static bool AllLess(Pair128 a, Pair128 b) => Vector128.LessThanAll(a.v, b.v) & Vector128.LessThanAll(a.w, b.w);

    [MethodImpl(Inline)] public static Pair128 Exponent(Pair128 a) => FloatBits.Exponent(a);
    [MethodImpl(Inline)] public static Pair128 Mantissa(Pair128 a) => FloatBits.Mantissa(a);
    [MethodImpl(Inline)] public static Pair128 Fraction(Pair128 a, Pair128 floor) => a - floor;
    [MethodImpl(Inline)] public static Pair128 Scale(Pair128 a, Pair128 power, Pair128 floor) => FloatBits.Scale(a, floor);

    [MethodImpl(Inline)]
    public static Pair128 Integer(int value) => new(Vector128.Create(value).AsSingle(), Vector128.Create(value).AsSingle());

    [MethodImpl(Inline)] public static Pair128 operator &(Pair128 a, Pair128 b) => new(a.v & b.v, a.w & b.w);
    [MethodImpl(Inline)] public static Pair128 operator |(Pair128 a, Pair128 b) => new(a.v | b.v, a.w | b.w);

    [MethodImpl(Inline)]
    public static Pair128 operator <<(Pair128 a, int bits) => new((a.v.AsInt32() << bits).AsSingle(), (a.w.AsInt32() << bits).AsSingle());

    [MethodImpl(Inline)]
    public static Pair128 operator >>>(Pair128 a, int bits) =>
        new((a.v.AsInt32() >>> bits).AsSingle(), (a.w.AsInt32() >>> bits).AsSingle());

    [MethodImpl(Inline)]
    public static Pair128 AddIntegers(Pair128 a, Pair128 b) =>
        new((a.v.AsInt32() + b.v.AsInt32()).AsSingle(), (a.w.AsInt32() + b.w.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Pair128 ToInteger(Pair128 a) =>
        new(Vector128.ConvertToInt32Native(a.v).AsSingle(), Vector128.ConvertToInt32Native(a.w).AsSingle());

    [MethodImpl(Inline)]
    public static Pair128 FromInteger(Pair128 a) => new(Vector128.ConvertToSingle(a.v.AsInt32()), Vector128.ConvertToSingle(a.w.AsInt32()));

    [MethodImpl(Inline)]
    public static Pair128 Lookup(Row<float> table, Pair128 index) => new(
        Lanes128.Lookup(table.At(0, Levels.Count), index.v.AsInt32()),
        Lanes128.Lookup(table.At(0, Levels.Count), index.w.AsInt32()));

    [MethodImpl(Inline)]
    public static Pair128 IfLess(Pair128 a, Pair128 b, Pair128 then, Pair128 otherwise) => new(
        Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), then.v, otherwise.v),
        Vector128.ConditionalSelect(Vector128.LessThan(a.w, b.w), then.w, otherwise.w));

    [MethodImpl(Inline)]
    public static Pair128 Load(Row<float> row, int x) => new(Vector128.Load(row.At(x, Count)), Vector128.Load(row.At(x, Count) + Half));

    [MethodImpl(Inline)]
    public static Pair128 Load(Row<ushort> row, int x) => new(Lanes128.Words(row.At(x, Count)), Lanes128.Words(row.At(x, Count) + Half));

    [MethodImpl(Inline)]
    public static void Store(Pair128 a, Row<float> row, int x)
    {
        a.v.Store(row.At(x, Count));
        a.w.Store(row.At(x, Count) + Half);
    }
}
