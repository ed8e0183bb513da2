using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ImageEnhancement.Vectors;

/// <summary>Eight floats, on AVX2.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes256(Vector256<float> lanes) : ILanes<Lanes256>, IVector<Lanes256>
{
    private readonly Vector256<float> v = lanes;

    public static int Count { [MethodImpl(Inline)] get => 8; }
    public static Lanes256 Indices { [MethodImpl(Inline)] get => new(Vector256<float>.Indices); }
    public float this[int lane] => v[lane];

    [MethodImpl(Inline)] public static implicit operator Lanes256(float value) => new(Vector256.Create(value));
    [MethodImpl(Inline)] public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);
    [MethodImpl(Inline)] public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);
    [MethodImpl(Inline)] public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);
    [MethodImpl(Inline)] public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);
    [MethodImpl(Inline)] public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));
    [MethodImpl(Inline)] public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.v, b.v));
    [MethodImpl(Inline)] public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.v, b.v));
    [MethodImpl(Inline)] public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.v));
    [MethodImpl(Inline)] public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.v));
    [MethodImpl(Inline)] public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a.v));
    [MethodImpl(Inline)] public static Lanes256 Exponent(Lanes256 a) => FloatBits.Exponent(a);
    [MethodImpl(Inline)] public static Lanes256 Mantissa(Lanes256 a) => FloatBits.Mantissa(a);
    [MethodImpl(Inline)] public static Lanes256 Fraction(Lanes256 a) => a - Floor(a);
    [MethodImpl(Inline)] public static Lanes256 Scale(Lanes256 a, Lanes256 power) => FloatBits.Scale(a, power);

    [MethodImpl(Inline)]
    public static Lanes256 IfLess(Lanes256 a, Lanes256 b, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)] public static Lanes256 Integer(int value) => new(Vector256.Create(value).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.v & b.v);
    [MethodImpl(Inline)] public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.v | b.v);
    [MethodImpl(Inline)] public static Lanes256 operator <<(Lanes256 a, int bits) => new((a.v.AsInt32() << bits).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 operator >>(Lanes256 a, int bits) => new((a.v.AsInt32() >> bits).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 operator >>>(Lanes256 a, int bits) => new((a.v.AsInt32() >>> bits).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 AddIntegers(Lanes256 a, Lanes256 b) => new((a.v.AsInt32() + b.v.AsInt32()).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 SubtractIntegers(Lanes256 a, Lanes256 b) => new((a.v.AsInt32() - b.v.AsInt32()).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 MaxIntegers(Lanes256 a, Lanes256 b) => new(Vector256.Max(a.v.AsInt32(), b.v.AsInt32()).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 MaxUnsignedIntegers(Lanes256 a, Lanes256 b) => new(Vector256.Max(a.v.AsUInt32(), b.v.AsUInt32()).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 ToInteger(Lanes256 a) => new(Vector256.ConvertToInt32Native(a.v).AsSingle());
    [MethodImpl(Inline)] public static Lanes256 FromInteger(Lanes256 a) => new(Vector256.ConvertToSingle(a.v.AsInt32()));

    [MethodImpl(Inline)] public static Lanes256 Load(Row<float> row, int x) => new(Vector256.Load(row.Start + x));
    [MethodImpl(Inline)] public static void Store(Lanes256 a, Row<float> row, int x) => a.v.Store(row.Start + x);
    [MethodImpl(Inline)] public static Lanes256 Load(Row<byte> row, int x) => new(Vector256.ConvertToSingle(Avx2.ConvertToVector256Int32(row.Start + x)));
    [MethodImpl(Inline)] public static Lanes256 Load(Row<ushort> row, int x) => new(Vector256.ConvertToSingle(Avx2.ConvertToVector256Int32(row.Start + x)));
    [MethodImpl(Inline)] public static void Store(Lanes256 a, Row<ushort> row, int x) => Narrow(a).Store(row.Start + x);

    [MethodImpl(Inline)]
    public static void Store(Lanes256 a, Row<byte> row, int x)
    {
        Vector128<short> words = Narrow(a).AsInt16();
        Unsafe.WriteUnaligned(row.Start + x, Sse2.PackUnsignedSaturate(words, words).AsUInt64().ToScalar());
    }

    [MethodImpl(Inline)]
    public static int AppendIfLess(Lanes256 a, Lanes256 b, Lanes256 value, Row<float> list, int length)
    {
        uint chosen = Vector256.LessThan(a.v, b.v).ExtractMostSignificantBits();
        Vector256<uint> order = Avx2.ShiftRightLogicalVariable(Vector256.Create(LaneOrder.Of(chosen)), Vector256.CreateSequence(0u, 4u));
        Avx2.PermuteVar8x32(value.v, order.AsInt32()).Store(list.Start + length);
        return length + BitOperations.PopCount(chosen);
    }

    [MethodImpl(Inline)]
    public static Lanes256 Permute(Lanes256 a, Lanes256 index) => new(Avx2.PermuteVar8x32(a.v, index.v.AsInt32()));

    [MethodImpl(Inline)]
    public static Lanes256 Permute(Lanes256 a, Lanes256 b, Lanes256 index) => new(Avx.BlendVariable(Permute(a, index).v, Permute(b, index).v, (index << 28).v));

    [MethodImpl(Inline)]
    public static Lanes256 AddPairs(Lanes256 a, Lanes256 b) => new(Avx2.Permute4x64(Avx.HorizontalAdd(a.v, b.v).AsDouble(), 0b11_01_10_00).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 Lookup(Row<float> table, Lanes256 index) => new(Avx2.GatherVector256(table.Start, index.v.AsInt32() & Vector256.Create(255), 4));

    [MethodImpl(Inline)]
    private static Vector128<ushort> Narrow(Lanes256 a)
    {
        Vector256<int> integers = Vector256.ConvertToInt32Native(a.v);
        return Sse41.PackUnsignedSaturate(integers.GetLower(), integers.GetUpper());
    }
}
