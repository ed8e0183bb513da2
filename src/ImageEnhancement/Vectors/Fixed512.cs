using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>Thirty-two fixed-point numbers, on AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Fixed512<TSums>(Vector512<short> lanes) : IFixed<Fixed512<TSums>> where TSums : struct, ISums
{
    private readonly Vector512<short> v = lanes;

    public static int Count { [MethodImpl(Inline)] get => 32; }

    [MethodImpl(Inline)] public static implicit operator Fixed512<TSums>(float value) => Of(FixedPoint.Bits(value));
    [MethodImpl(Inline)] public static Fixed512<TSums> Of(short bits) => new(Vector512.Create(bits));
    [MethodImpl(Inline)]
    public static Fixed512<TSums> operator +(Fixed512<TSums> a, Fixed512<TSums> b) =>
        new(TSums.Saturate ? Vector512.AddSaturate(a.v, b.v) : a.v + b.v);
    [MethodImpl(Inline)]
    public static Fixed512<TSums> operator -(Fixed512<TSums> a, Fixed512<TSums> b) =>
        new(TSums.Saturate ? Vector512.SubtractSaturate(a.v, b.v) : a.v - b.v);
    [MethodImpl(Inline)]
    public static Fixed512<TSums> operator *(Fixed512<TSums> a, Fixed512<TSums> b) => new(Avx512BW.MultiplyHighRoundScale(a.v, b.v));
    [MethodImpl(Inline)] public static Fixed512<TSums> MultiplyAdd(Fixed512<TSums> a, Fixed512<TSums> b, Fixed512<TSums> c) => a * b + c;
    [MethodImpl(Inline)] public static Fixed512<TSums> MultiplyWhole(Fixed512<TSums> a, Fixed512<TSums> whole) => new(a.v * whole.v);
    [MethodImpl(Inline)] public static Fixed512<TSums> Min(Fixed512<TSums> a, Fixed512<TSums> b) => new(Vector512.Min(a.v, b.v));
    [MethodImpl(Inline)] public static Fixed512<TSums> Max(Fixed512<TSums> a, Fixed512<TSums> b) => new(Vector512.Max(a.v, b.v));
    [MethodImpl(Inline)] public static Fixed512<TSums> Abs(Fixed512<TSums> a) => new(Vector512.Abs(a.v));
    [MethodImpl(Inline)] public static bool AllLess(Fixed512<TSums> a, Fixed512<TSums> b) => Vector512.LessThanAll(a.v, b.v);
    [MethodImpl(Inline)] public static Fixed512<TSums> FromWords(Fixed512<TSums> words) => new(words.v >>> 1);
    [MethodImpl(Inline)] public static Fixed512<TSums> ToWords(Fixed512<TSums> a) => new(a.v + a.v);
    [MethodImpl(Inline)] public static Fixed512<TSums> Load(Row<short> row, int x) => new(Vector512.Load(row.At(x, Count)));
    [MethodImpl(Inline)] public static void Store(Fixed512<TSums> a, Row<short> row, int x) => a.v.Store(row.At(x, Count));

    [MethodImpl(Inline)]
    public static Fixed512<TSums> Excess(Fixed512<TSums> a, Fixed512<TSums> b) =>
        new(Vector512.SubtractSaturate(a.v.AsUInt16(), b.v.AsUInt16()).AsInt16());

    [MethodImpl(Inline)]
    public static Fixed512<TSums> Average(Fixed512<TSums> a, Fixed512<TSums> b) =>
        new(Avx512BW.Average(a.v.AsUInt16(), b.v.AsUInt16()).AsInt16());

    [MethodImpl(Inline)]
    public static Fixed512<TSums> Load(Row<byte> row, int x) =>
        new(Avx512BW.ConvertToVector512Int16(Vector256.Load(row.At(x, Count))) << FixedPoint.ByteShift);

    [MethodImpl(Inline)]
    public static void Unzip(Fixed512<TSums> a, Fixed512<TSums> b, out Fixed512<TSums> evens, out Fixed512<TSums> odds)
    {
        evens = new(Avx512BW.PermuteVar32x16x2(a.v, Vector512.CreateSequence<short>(0, 2), b.v));
        odds = new(Avx512BW.PermuteVar32x16x2(a.v, Vector512.CreateSequence<short>(1, 2), b.v));
    }

    [MethodImpl(Inline)]
    public static void Zip(Fixed512<TSums> evens, Fixed512<TSums> odds, out Fixed512<TSums> a, out Fixed512<TSums> b)
    {
        // Lane i of the evens, and then lane i of the odds, whose indices start at 32.
        Vector512<short> lower = Vector512.CreateSequence(32 << 16, 0x1_0001).AsInt16();
        a = new(Avx512BW.PermuteVar32x16x2(evens.v, lower, odds.v));
        b = new(Avx512BW.PermuteVar32x16x2(evens.v, lower + Vector512.Create((short)(Count / 2)), odds.v));
    }
}
