namespace ImageEnhancement.Vectors;

/// <summary>
/// A vector of floats of any width. Formulas are generic over this, so each stands once and is compiled per width.
/// The bit operators and the members with "Integer" in their name treat each lane as a 32-bit integer.
/// </summary>
internal interface ILanes<T> where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract T Indices { get; }

    float this[int lane] { get; }

    static abstract implicit operator T(float value);
    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);

    /// <summary>a × b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);
    static abstract T Min(T a, T b);
    static abstract T Max(T a, T b);
    static abstract T Abs(T a);
    static abstract T Sqrt(T a);
    static abstract T Floor(T a);
    static abstract T IfLess(T a, T b, T then, T otherwise);

    static abstract T Integer(int value);
    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator <<(T a, int bits);
    static abstract T operator >>(T a, int bits);
    static abstract T operator >>>(T a, int bits);
    static abstract T AddIntegers(T a, T b);
    static abstract T SubtractIntegers(T a, T b);
    static abstract T MaxIntegers(T a, T b);
    static abstract T MaxUnsignedIntegers(T a, T b);

    /// <summary>Truncates towards zero.</summary>
    static abstract T ToInteger(T a);
    static abstract T FromInteger(T a);

    static abstract T Load(Row<float> row, int x);
    static abstract T Load(Row<byte> row, int x);
    static abstract T Load(Row<ushort> row, int x);
    static abstract void Store(T a, Row<float> row, int x);

    /// <summary>Truncates; the values must fit.</summary>
    static abstract void Store(T a, Row<byte> row, int x);

    /// <summary>Truncates; the values must fit.</summary>
    static abstract void Store(T a, Row<ushort> row, int x);

    /// <summary>
    /// Appends the lanes of <paramref name="value"/> where a &lt; b to a list, and returns its new length.
    /// Up to a whole vector past the end is overwritten.
    /// </summary>
    static abstract int AppendIfLess(T a, T b, T value, Row<float> list, int length);

    /// <summary>Picks lanes by integer index, below <see cref="Count"/>.</summary>
    static abstract T Permute(T a, T index);

    /// <summary>Picks lanes of a followed by b by integer index, below twice <see cref="Count"/>.</summary>
    static abstract T Permute(T a, T b, T index);

    /// <summary>The sums of neighbouring lanes: those of a, then those of b.</summary>
    static abstract T AddPairs(T a, T b);

    /// <summary>Reads a table of 256 entries at the low byte of each integer index.</summary>
    static abstract T Lookup(Row<float> table, T index);
}
