using System.Runtime.Intrinsics;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>A loop that can run at any vector width.</summary>
internal interface IKernel
{
    void Run<T>() where T : struct, ILanes<T>, IVector<T>;
}

internal interface IFormula
{
    /// <summary>
    /// Whether it gains from two registers in step below 512 bits. There are only sixteen, and a long formula that spills them
    /// runs at half the speed, so measure before saying so.
    /// </summary>
    static virtual bool IsShort => false;
}

/// <summary>A loop that only applies a formula, and so can take more lanes at a time than one register holds.</summary>
internal interface IFormulaLoop : IFormula
{
    void Run<T>() where T : struct, ILanes<T>;
}

/// <summary>A value for each position of a row.</summary>
internal interface IRowFormula : IFormula
{
    T At<T>(int x) where T : struct, ILanes<T>;
}

/// <summary>Runs kernels and formulas at the widest vectors that the processor has.</summary>
internal static class Simd
{
    /// <summary>The vector width in use; 32 means no vectors.</summary>
    public static int Bits
    {
        get
        {
            var probe = default(WidthProbe);
            Run(ref probe);
            return probe.Bits;
        }
    }

    /// <summary>Mono keeps a struct of two registers in memory, which makes a formula up to ten times slower.</summary>
    private static bool IsMono
    {
        [MethodImpl(Inline)]
        get => OperatingSystem.IsBrowser() || OperatingSystem.IsAndroid() || OperatingSystem.IsIOS();
    }

    [MethodImpl(Inline)]
    public static void Run<TKernel>(TKernel kernel) where TKernel : struct, IKernel, allows ref struct => Run(ref kernel);

    [MethodImpl(Inline)]
    public static void Run<TKernel>(ref TKernel kernel) where TKernel : struct, IKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
        {
            kernel.Run<Lanes512>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            kernel.Run<Lanes256>();
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            kernel.Run<Lanes128>();
        }
        else
        {
            kernel.Run<OneLane>();
        }
    }

    [MethodImpl(Inline)]
    public static void RunFormula<TLoop>(TLoop loop) where TLoop : struct, IFormulaLoop
    {
        if (Vector512.IsHardwareAccelerated)
        {
            loop.Run<Pair512>();
        }
        else if (Vector256.IsHardwareAccelerated && TLoop.IsShort)
        {
            loop.Run<Pair256>();
        }
        else if (Vector128.IsHardwareAccelerated && TLoop.IsShort && !IsMono)
        {
            loop.Run<Pair128>();
        }
        else
        {
            Run(new OneRegister<TLoop>(loop));
        }
    }

    /// <summary>Evaluates a formula into a scratch row.</summary>
    [MethodImpl(Inline)]
    public static void Fill<TFormula>(Row<float> row, int width, TFormula formula) where TFormula : struct, IRowFormula =>
        Fill(row, 0, width, formula);

    /// <summary>The same for part of it.</summary>
    [MethodImpl(Inline)]
    public static void Fill<TFormula>(Row<float> row, int start, int end, TFormula formula) where TFormula : struct, IRowFormula =>
        RunFormula(new FillLoop<TFormula>(row, start, end, formula));

    private readonly struct FillLoop<TFormula>(Row<float> row, int start, int end, TFormula formula) : IFormulaLoop
        where TFormula : struct, IRowFormula
    {
        public static bool IsShort => TFormula.IsShort;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            // Locals stay in registers; fields would be read again after every store.
            Row<float> target = row;
            int last = end;
            TFormula local = formula;
            for (int x = start; x < last; x += T.Count)
            {
                T.Store(local.At<T>(x), target, x);
            }
        }
    }

    private readonly struct OneRegister<TLoop>(TLoop loop) : IKernel where TLoop : struct, IFormulaLoop
    {
        [MethodImpl(Inline)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T> => loop.Run<T>();
    }

    private struct WidthProbe : IKernel
    {
        public int Bits;

        public void Run<T>() where T : struct, ILanes<T>, IVector<T> => Bits = 32 * T.Count;
    }
}
