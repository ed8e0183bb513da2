using System.Runtime.Intrinsics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Tests.Vectors;

/// <summary>Each kind of fixed-point lanes that this processor has, against the definitions in whole numbers.</summary>
public class FixedPointTests
{
    private const int Length = 4096;

    private static readonly short[] Extremes = [-short.MaxValue, -16384, -1, 0, 1, 16384, short.MaxValue];

    public enum Operation
    {
        Add,
        Subtract,
        Multiply,
        MultiplyWhole,
        Min,
        Max,
        Abs,
        Excess,
        Average,
        FromWords,
        ToWords,
        Bytes,
        Evens,
        Odds,
        Zip,
        Gain,
    }

    private static IEnumerable<int> LaneCounts =>
    [
        1,
        .. Fixed128.IsSupported ? [8] : Array.Empty<int>(),
        .. Vector256.IsHardwareAccelerated ? [16] : Array.Empty<int>(),
        .. Vector512.IsHardwareAccelerated ? [32] : Array.Empty<int>(),
    ];

    [Test]
    public void EachOperationGivesItsDefinition([Values] Operation operation, [ValueSource(nameof(LaneCounts))] int lanes)
    {
        var random = new Random(1);
        short[] Numbers(Func<int, int> extreme) => [.. Enumerable.Range(0, 2 * Length).Select(i =>
            i < 49 ? Extremes[extreme(i)] : (short)(random.Next(-short.MaxValue, short.MaxValue) >> random.Next(8)))];
        (short[] a, short[] b) = (Numbers(i => i / 7), Numbers(i => i % 7));
        double Expected(int i) => operation switch
        {
            Operation.Add => a[i] + b[i],
            Operation.Subtract => a[i] - b[i],
            Operation.Multiply => Math.Floor(a[i] * b[i] / 32768.0 + 0.5),
            Operation.MultiplyWhole => (short)(a[i] * b[i]),
            Operation.Min => Math.Min(a[i], b[i]),
            Operation.Max => Math.Max(a[i], b[i]),
            Operation.Abs => Math.Abs(a[i]),
            Operation.Excess => Math.Max(Math.Abs(a[i]) - Math.Abs(b[i]), 0),
            Operation.Average => Math.Ceiling((Math.Abs(a[i]) + Math.Abs(b[i])) / 2.0),
            Operation.FromWords => (ushort)a[i] / 2,
            Operation.ToWords => (short)(2 * a[i]),
            Operation.Bytes => 128 * BitConverter.GetBytes(a[i / 2])[i % 2],
            Operation.Evens => a[2 * i],
            Operation.Odds => a[2 * i + 1],
            Operation.Zip => (i % 2 == 0 ? a : b)[i / 2],
            _ => Math.Floor(7.25 * a[i] + 0.5),
        };

        IEnumerable<short> expected =
            Enumerable.Range(0, Length).Select(i => (short)Math.Clamp(Expected(i), short.MinValue, short.MaxValue));
        Assert.That(Results(operation, lanes, a, b), Is.EqualTo(expected).AsCollection);
    }

    [TestCase(0.5f, 16384)]
    [TestCase(-0.25f, -8192)]
    [TestCase(0.6f / 32768, 1)]
    [TestCase(-0.6f / 32768, -1)]
    [TestCase(3f, short.MaxValue)]
    [TestCase(-3f, -short.MaxValue)]
    public void AFloatGivesTheNearestBits(float value, int bits) => Assert.That(FixedPoint.Bits(value), Is.EqualTo(bits));

    private static short[] Results(Operation operation, int lanes, short[] a, short[] b)
    {
        using var job = Execution.Job.Begin(default, default, default);
        Plane<short> rows = job.Scratch.TakePlane<short>(2 * Length, 3);
        a.CopyTo(rows[0].First(a.Length));
        b.CopyTo(rows[1].First(b.Length));
        Action<Operation, Plane<short>> run =
            lanes switch { 1 => Run<OneFixed>, 8 => Run<Fixed128>, 16 => Run<Fixed256<Saturating>>, _ => Run<Fixed512<Saturating>> };
        run(operation, rows);
        return rows[2].First(Length).ToArray();
    }

    private static void Run<T>(Operation operation, Plane<short> rows) where T : struct, IFixed<T>
    {
        for (int x = 0; x < Length; x += T.Count)
        {
            (T a, T b) = (T.Load(rows[0], x), T.Load(rows[1], x));
            T.Unzip(T.Load(rows[0], 2 * x), T.Load(rows[0], 2 * x + T.Count), out T evens, out T odds);
            int half = x / (2 * T.Count) * T.Count;
            T.Zip(T.Load(rows[0], half), T.Load(rows[1], half), out T first, out T second);
            T result = operation switch
            {
                Operation.Add => a + b,
                Operation.Subtract => a - b,
                Operation.Multiply => a * b,
                Operation.MultiplyWhole => T.MultiplyWhole(a, b),
                Operation.Min => T.Min(a, b),
                Operation.Max => T.Max(a, b),
                Operation.Abs => T.Abs(a),
                Operation.Excess => T.Excess(T.Abs(a), T.Abs(b)),
                Operation.Average => T.Average(T.Abs(a), T.Abs(b)),
                Operation.FromWords => T.FromWords(a),
                Operation.ToWords => T.ToWords(a),
                Operation.Bytes => T.Load(rows[0].As<byte>(), x),
                Operation.Evens => evens,
                Operation.Odds => odds,
                Operation.Zip => x == 2 * half ? first : second,
                _ => new FixedGain<T>(7.25f).Of(a),
            };
            T.Store(result, rows[2], x);
        }
    }
}
