using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>A polynomial of degree seven that stands in for a smooth function, at one operation a degree.</summary>
internal readonly struct Polynomial
{
    private const int Terms = 8;

    private readonly Row<float> coefficients;

    /// <summary>Matches the function at the Chebyshev points of an interval, ends included, which spreads the error evenly.</summary>
    public Polynomial(Arena scratch, double from, double to, double parameter, Func<double, double, double> function)
    {
        Span<double> points = stackalloc double[Terms];
        Span<double> values = stackalloc double[Terms];
        for (int i = 0; i < Terms; i++)
        {
            points[i] = double.Lerp(from, to, (1 - double.CosPi(i / (Terms - 1.0))) / 2);
            values[i] = function(points[i], parameter);
        }

        ToCoefficients(points, values);
        coefficients = scratch.Take<float>(Terms);
        for (int i = 0; i < Terms; i++)
        {
            coefficients[i] = (float)values[i];
        }
    }

    /// <summary>Odd and even terms are summed side by side, so that neither waits for the other.</summary>
    [MethodImpl(Inline)]
    public T At<T>(T x, T square) where T : struct, ILanes<T>
    {
        Row<float> c = coefficients;
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(square, c[6], c[4]), square, c[2]), square, c[0]);
        T odd = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(square, c[7], c[5]), square, c[3]), square, c[1]);
        return T.MultiplyAdd(odd, x, even);
    }

    /// <summary>Newton's divided differences, multiplied out.</summary>
    private static void ToCoefficients(ReadOnlySpan<double> points, Span<double> values)
    {
        for (int order = 1; order < Terms; order++)
        {
            for (int i = Terms - 1; i >= order; i--)
            {
                values[i] = (values[i] - values[i - 1]) / (points[i] - points[i - order]);
            }
        }

        for (int point = Terms - 2; point >= 0; point--)
        {
            for (int i = point; i < Terms - 1; i++)
            {
                values[i] -= points[point] * values[i + 1];
            }
        }
    }
}
