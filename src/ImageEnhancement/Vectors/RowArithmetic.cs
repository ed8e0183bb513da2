using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

// TensorPrimitives offers these too, but Mono cannot compile it ahead of time, and interprets it. So it serves only for short lists.

internal readonly struct Product(Row<float> first, Row<float> second) : IRowFormula
{
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T> => T.Load(first, x) * T.Load(second, x);
}

internal readonly struct Scaled(Row<float> values, float factor) : IRowFormula
{
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T> => T.Load(values, x) * factor;
}

/// <summary>The bits of a row of fixed point, as floats.</summary>
internal readonly struct RowBits(Row<short> row) : IRowFormula
{
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T> => FixedPoint.LoadBits<T>(row, x);
}

/// <summary>The first plus a multiple of the second.</summary>
internal readonly struct Added(Row<float> first, Row<float> second, float factor) : IRowFormula
{
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T> => T.MultiplyAdd(T.Load(second, x), factor, T.Load(first, x));
}

internal readonly struct Halfway(Row<float> first, Row<float> second) : IRowFormula
{
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T> => (T.Load(first, x) + T.Load(second, x)) * 0.5f;
}

/// <summary>A row that lies a share of the way from one to another.</summary>
internal readonly struct BetweenRows(Row<float> from, Row<float> to, float share) : IRowFormula
{
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T> => FastMath.Lerp(T.Load(from, x), T.Load(to, x), share);
}

internal static class RowSum
{
    public static float Sum(this Row<float> values, int count) => Of(new Scaled(values, 1), count);

    public static float Mean(this Row<float> values, int count) => values.Sum(count) / count;

    public static float Of<TFormula>(TFormula formula, int count) where TFormula : struct, IRowFormula
    {
        var kernel = new Kernel<TFormula>(formula, count);
        Simd.Run(ref kernel);
        return kernel.Sum;
    }

    private struct Kernel<TFormula>(TFormula formula, int count) : IKernel where TFormula : struct, IRowFormula
    {
        public float Sum;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            TFormula local = formula;
            int whole = count & -T.Count;
            T sum = T.IfLess(T.Indices, count - whole, local.At<T>(whole), 0f);
            for (int x = 0; x < whole; x += T.Count)
            {
                sum += local.At<T>(x);
            }

            Sum = FastMath.Sum(sum);
        }
    }
}
