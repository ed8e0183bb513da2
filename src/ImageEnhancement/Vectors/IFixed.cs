using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>
/// A vector of 16-bit fixed-point numbers from −1 up to 1 (Q15), which has twice the lanes of floats. Sums saturate and products round,
/// so every processor gives the same bits. The one exception is −1: never square it, or take its absolute value.
/// </summary>
internal interface IFixed<T> : INumbers<T> where T : struct, IFixed<T>
{
    // The compiler does not look for conversions in a base interface.
    static abstract implicit operator T(float value);

    /// <summary>In every lane.</summary>
    static abstract T Of(short bits);

    /// <summary>The product with a whole number that <see cref="Of"/> has made. It must fit.</summary>
    static abstract T MultiplyWhole(T a, T whole);

    /// <summary>How far a exceeds b, or zero. Neither may be negative.</summary>
    static abstract T Excess(T a, T b);

    /// <summary>Rounded up. Neither may be negative.</summary>
    static abstract T Average(T a, T b);

    /// <summary>Halves unsigned words, which makes them numbers from 0 up to 1.</summary>
    static abstract T FromWords(T words);

    /// <summary>The reverse, for numbers that are not negative.</summary>
    static abstract T ToWords(T a);

    static abstract T Load(Row<short> row, int x);

    /// <summary>As 256ths.</summary>
    static abstract T Load(Row<byte> row, int x);
    static abstract void Store(T a, Row<short> row, int x);

    /// <summary>Takes the lanes of a followed by b apart, into every other one and the rest.</summary>
    static abstract void Unzip(T a, T b, out T evens, out T odds);

    /// <summary>The reverse of <see cref="Unzip"/>.</summary>
    static abstract void Zip(T evens, T odds, out T a, out T b);
}

/// <summary>A loop in fixed point that can run at any vector width.</summary>
internal interface IFixedKernel
{
    void Run<T>() where T : struct, IFixed<T>;
}

/// <summary>What becomes of a sum that leaves the range of fixed point.</summary>
internal interface ISums
{
    static abstract bool Saturate { get; }
}

internal readonly struct Saturating : ISums
{
    public static bool Saturate => true;
}

internal readonly struct Wrapping : ISums
{
    public static bool Saturate => false;
}
