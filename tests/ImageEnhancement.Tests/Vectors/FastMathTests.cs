using System.Globalization;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Tests.Vectors;

/// <summary>The bounds that <see cref="FastMath"/> states, at the vector width in use.</summary>
public class FastMathTests
{
    private const int Steps = 200_000;

    private enum Function
    {
        Log2,
        Exp2,
        Pow,
        Sin,
        Tanh,
        InverseSqrt,
    }

    [Test]
    [Category(Categories.ChosenWidth)]
    public void TheVectorWidthIsTheOneAskedFor()
    {
        string expected = Environment.GetEnvironmentVariable("EXPECTED_VECTOR_BITS");
        if (expected is null)
        {
            Assert.Ignore($"No width was asked for; {Simd.Bits} bits are in use.");
        }

        Assert.That(Simd.Bits, Is.EqualTo(int.Parse(expected, CultureInfo.InvariantCulture)));
    }

    [Test]
    public void Log2()
    {
        IEnumerable<float> inputs = Between(-120, 120).Select(e => MathF.Pow(2, e)).Concat(Between(0.5, 2)).Append(1);
        ExpectWithin(Function.Log2, inputs, Math.Log2, _ => 2.5e-5);
        Assert.That(Evaluate(Function.Log2, 1), Is.Zero);
        Assert.That(Evaluate(Function.Log2, MathF.BitDecrement(1)), Is.EqualTo(0).Within(3e-7));
        Assert.That(Evaluate(Function.Log2, 0), Is.AtMost(-127));
    }

    [Test]
    public void Exp2()
    {
        ExpectWithin(Function.Exp2, Between(-80, 126.9).Concat(Between(-1, 1)), double.Exp2, exact => 1.1e-4 * exact);
        Assert.That(Evaluate(Function.Exp2, 0), Is.EqualTo(1));
        Assert.That(Evaluate(Function.Exp2, -1e-10f), Is.EqualTo(1).Within(3e-7));
        Assert.That(Evaluate(Function.Exp2, -1e30f), Is.EqualTo(MathF.Pow(2, -80)));
    }

    [Test]
    public void Pow([Values(0.25f, 1, 2.2f, 5)] float y) =>
        ExpectWithin(Function.Pow, Between(1e-4, 4), x => Math.Pow(x, y), exact => (1.1e-4 + 1.8e-5 * y) * exact, y);

    [Test]
    public void InverseSqrt() =>
        ExpectWithin(Function.InverseSqrt, Between(-30, 30).Select(float.Exp2), x => 1 / Math.Sqrt(x), exact => 4e-7 * exact);

    [Test]
    public void Sin() => ExpectWithin(Function.Sin, Between(0, 1), x => Math.Sin(Math.PI / 2 * x), exact => 2e-6 * exact);

    [Test]
    public void Tanh() => ExpectWithin(Function.Tanh, Between(0, 5).Concat(Between(5, 500)), Math.Tanh, _ => 6e-5);

    private static IEnumerable<float> Between(double from, double to) =>
        Enumerable.Range(0, Steps + 1).Select(i => (float)double.Lerp(from, to, (double)i / Steps));

    private static void ExpectWithin(
        Function function, IEnumerable<float> inputs, Func<double, double> exact, Func<double, double> bound, float y = 0) =>
        Assert.That(inputs.Where(x => !(Math.Abs(Evaluate(function, x, y) - exact(x)) <= bound(exact(x)))).Take(5), Is.Empty);

    private static float Evaluate(Function function, float x, float y = 0)
    {
        var kernel = new Kernel(function, x, y);
        Simd.Run(ref kernel);
        return kernel.Result;
    }

    private struct Kernel(Function function, float x, float y) : IKernel
    {
        public float Result;

        public void Run<T>() where T : struct, ILanes<T>, IVector<T> => Result = (function switch
        {
            Function.Log2 => FastMath.Log2<T>(x),
            Function.Exp2 => FastMath.Exp2<T>(x),
            Function.Pow => FastMath.Pow<T>(x, y),
            Function.Sin => FastMath.SinQuarterTurn<T>(x),
            Function.InverseSqrt => T.InverseSqrt(x),
            _ => FastMath.Tanh<T>(x),
        })[T.Count - 1];
    }
}
