using System.Runtime.Intrinsics;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>Runs loops in <see cref="IFixed{T}"/> lanes, and takes their rows from and to floats.</summary>
internal static class FixedPoint
{
    /// <summary>The bits of 1, which is just out of range.</summary>
    public const float One = 1 << 15;
    public const float Largest = short.MaxValue / One;

    /// <summary>What takes a byte to its place as 256ths.</summary>
    public const int ByteShift = 7;

    /// <summary>The nearest bits. For a constant the JIT works them out.</summary>
    [MethodImpl(Inline)]
    public static short Bits(float value) => (short)(
        value >= Largest ? short.MaxValue
        : value <= -Largest ? -short.MaxValue
        : (int)(value * One + (One + 0.5f)) - (int)One);

    [MethodImpl(Inline)]
    public static void Run<TKernel>(TKernel kernel) where TKernel : struct, IFixedKernel => Run(ref kernel);

    [MethodImpl(Inline)]
    public static void Run<TKernel>(ref TKernel kernel) where TKernel : struct, IFixedKernel => Run<TKernel, Saturating>(ref kernel);

    /// <summary>For a kernel whose sums cannot leave the range. Processors have twice as many units for sums that need no check.</summary>
    [MethodImpl(Inline)]
    public static void RunInRange<TKernel>(TKernel kernel) where TKernel : struct, IFixedKernel => Run<TKernel, Wrapping>(ref kernel);

    [MethodImpl(Inline)]
    private static void Run<TKernel, TSums>(ref TKernel kernel) where TKernel : struct, IFixedKernel where TSums : struct, ISums
    {
        if (Vector512.IsHardwareAccelerated)
        {
            kernel.Run<Fixed512<TSums>>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            kernel.Run<Fixed256<TSums>>();
        }
        else if (Fixed128.IsSupported)
        {
            kernel.Run<Fixed128>();
        }
        else
        {
            kernel.Run<OneFixed>();
        }
    }

    /// <summary>Takes floats to the numbers from 0 up to 1.</summary>
    public static void Convert(Row<float> floats, Row<short> row, int count) => Simd.Run(new Converting(floats, row, count));

    /// <summary>Interleaves two rows.</summary>
    [MethodImpl(Inline)]
    public static void Zip(Row<short> evens, Row<short> odds, Row<short> result, int pairs) => Run(new Zipping(evens, odds, result, pairs));

    /// <summary>The bits of numbers that are not negative, as floats.</summary>
    [MethodImpl(Inline)]
    public static T LoadBits<T>(Row<short> row, int x) where T : struct, ILanes<T> => T.Load(row.As<ushort>(), x);

    /// <summary>The same for twice as many, as every other one and the rest. Each lane holds a pair, so nothing is shuffled.</summary>
    [MethodImpl(Inline)]
    public static void LoadPairs<T>(Row<short> row, int pair, out T first, out T second) where T : struct, ILanes<T>
    {
        T both = T.Load(row.As<float>(), pair);
        first = T.FromInteger(both & T.Integer(ushort.MaxValue));
        second = T.FromInteger(both >>> 16);
    }

    [MethodImpl(Inline)]
    public static void LoadUnzipped<T>(Row<short> row, int pair, out T first, out T second) where T : struct, IFixed<T> =>
        T.Unzip(T.Load(row, 2 * pair), T.Load(row, 2 * pair + T.Count), out first, out second);

    [MethodImpl(Inline)]
    public static void StoreZipped<T>(T first, T second, Row<short> row, int pair) where T : struct, IFixed<T>
    {
        T.Zip(first, second, out T a, out T b);
        T.Store(a, row, 2 * pair);
        T.Store(b, row, 2 * pair + T.Count);
    }

    private readonly struct Zipping(Row<short> evens, Row<short> odds, Row<short> result, int pairs) : IFixedKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            for (int x = 0; x < pairs; x += T.Count)
            {
                StoreZipped(T.Load(evens, x), T.Load(odds, x), result, x);
            }
        }
    }

    private readonly struct Converting(Row<float> floats, Row<short> row, int count) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < count; x += T.Count)
            {
                T.Store(FastMath.Saturate(T.Load(floats, x)) * short.MaxValue, row.As<ushort>(), x);
            }
        }
    }
}

/// <summary>Multiplies by any positive factor, where a plain product takes only those below 1. The result stops at ±1.</summary>
[method: MethodImpl(Inline)]
internal readonly struct FixedGain<T>(float factor) where T : struct, IFixed<T>
{
    private readonly T highest = T.Of(Highest(factor));
    private readonly T lowest = T.Of((short)-Highest(factor));
    private readonly T whole = T.Of((short)Whole(factor));
    private readonly T fraction = factor - Whole(factor);

    /// <summary>Of a number that is not negative.</summary>
    [MethodImpl(Inline)]
    public T OfSize(T a) => T.MultiplyAdd(a, fraction, T.MultiplyWhole(T.Min(a, highest), whole));

    [MethodImpl(Inline)]
    public T Of(T a) => T.MultiplyAdd(a, fraction, T.MultiplyWhole(T.Min(T.Max(a, lowest), highest), whole));

    [MethodImpl(Inline)]
    private static int Whole(float factor) => float.ConvertToIntegerNative<int>(float.MinNative(factor, short.MaxValue));

    [MethodImpl(Inline)]
    private static short Highest(float factor) => (short)(short.MaxValue / Math.Max(Whole(factor), 1));
}
