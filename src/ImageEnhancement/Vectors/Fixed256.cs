using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>Sixteen fixed-point numbers, on AVX2.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Fixed256<TSums>(Vector256<short> lanes) : IFixed<Fixed256<TSums>> where TSums : struct, ISums
{
    private readonly Vector256<short> v = lanes;

    public static int Count { [MethodImpl(Inline)] get => 16; }

    [MethodImpl(Inline)] public static implicit operator Fixed256<TSums>(float value) => Of(FixedPoint.Bits(value));
    [MethodImpl(Inline)] public static Fixed256<TSums> Of(short bits) => new(Vector256.Create(bits));
    [MethodImpl(Inline)]
    public static Fixed256<TSums> operator +(Fixed256<TSums> a, Fixed256<TSums> b) =>
        new(TSums.Saturate ? Vector256.AddSaturate(a.v, b.v) : a.v + b.v);
    [MethodImpl(Inline)]
    public static Fixed256<TSums> operator -(Fixed256<TSums> a, Fixed256<TSums> b) =>
        new(TSums.Saturate ? Vector256.SubtractSaturate(a.v, b.v) : a.v - b.v);
    [MethodImpl(Inline)]
    public static Fixed256<TSums> operator *(Fixed256<TSums> a, Fixed256<TSums> b) => new(Avx2.MultiplyHighRoundScale(a.v, b.v));
    [MethodImpl(Inline)] public static Fixed256<TSums> MultiplyAdd(Fixed256<TSums> a, Fixed256<TSums> b, Fixed256<TSums> c) => a * b + c;
    [MethodImpl(Inline)] public static Fixed256<TSums> MultiplyWhole(Fixed256<TSums> a, Fixed256<TSums> whole) => new(a.v * whole.v);
    [MethodImpl(Inline)] public static Fixed256<TSums> Min(Fixed256<TSums> a, Fixed256<TSums> b) => new(Vector256.Min(a.v, b.v));
    [MethodImpl(Inline)] public static Fixed256<TSums> Max(Fixed256<TSums> a, Fixed256<TSums> b) => new(Vector256.Max(a.v, b.v));
    [MethodImpl(Inline)] public static Fixed256<TSums> Abs(Fixed256<TSums> a) => new(Vector256.Abs(a.v));
    [MethodImpl(Inline)] public static bool AllLess(Fixed256<TSums> a, Fixed256<TSums> b) => Vector256.LessThanAll(a.v, b.v);
    [MethodImpl(Inline)] public static Fixed256<TSums> FromWords(Fixed256<TSums> words) => new(words.v >>> 1);
    [MethodImpl(Inline)] public static Fixed256<TSums> ToWords(Fixed256<TSums> a) => new(a.v + a.v);
    [MethodImpl(Inline)] public static Fixed256<TSums> Load(Row<short> row, int x) => new(Vector256.Load(row.At(x, Count)));
    [MethodImpl(Inline)] public static void Store(Fixed256<TSums> a, Row<short> row, int x) => a.v.Store(row.At(x, Count));

    [MethodImpl(Inline)]
    public static Fixed256<TSums> Excess(Fixed256<TSums> a, Fixed256<TSums> b) =>
        new(Vector256.SubtractSaturate(a.v.AsUInt16(), b.v.AsUInt16()).AsInt16());

    [MethodImpl(Inline)]
    public static Fixed256<TSums> Average(Fixed256<TSums> a, Fixed256<TSums> b) =>
        new(Avx2.Average(a.v.AsUInt16(), b.v.AsUInt16()).AsInt16());

    [MethodImpl(Inline)]
    public static Fixed256<TSums> Load(Row<byte> row, int x) => new(Avx2.ConvertToVector256Int16(row.At(x, Count)) << FixedPoint.ByteShift);

    [MethodImpl(Inline)]
    public static void Unzip(Fixed256<TSums> a, Fixed256<TSums> b, out Fixed256<TSums> evens, out Fixed256<TSums> odds)
    {
        Vector256<long> first = Avx2.Shuffle(a.v.AsByte(), Vector256.Create(ByteOrder.EvenThenOddWords)).AsInt64();
        Vector256<long> second = Avx2.Shuffle(b.v.AsByte(), Vector256.Create(ByteOrder.EvenThenOddWords)).AsInt64();
        evens = new(SwapMiddleQuarters(Avx2.UnpackLow(first, second)));
        odds = new(SwapMiddleQuarters(Avx2.UnpackHigh(first, second)));
    }

    [MethodImpl(Inline)]
    public static void Zip(Fixed256<TSums> evens, Fixed256<TSums> odds, out Fixed256<TSums> a, out Fixed256<TSums> b)
    {
        Vector256<short> first = SwapMiddleQuarters(evens.v.AsInt64());
        Vector256<short> second = SwapMiddleQuarters(odds.v.AsInt64());
        a = new(Avx2.UnpackLow(first, second));
        b = new(Avx2.UnpackHigh(first, second));
    }

    /// <summary>Mends the order around a shuffle that works on each half by itself.</summary>
    [MethodImpl(Inline)]
    private static Vector256<short> SwapMiddleQuarters(Vector256<long> a) => Avx2.Permute4x64(a, 0b11_01_10_00).AsInt16();
}
