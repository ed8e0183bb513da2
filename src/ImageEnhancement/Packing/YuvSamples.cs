using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Where one family of YUV formats keeps its codes. Positions count pixels, and a vector of colour serves two of luma.</summary>
internal interface IYuvSamples
{
    /// <summary>Whether two rows share their colour.</summary>
    static abstract bool PairsRows { get; }

    /// <summary>In the first plane. The second has as many, or half.</summary>
    static abstract int BytesPerPixel { get; }

    T Luma<T>(in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T>;

    /// <summary>Not as a tuple, which Mono would keep in memory.</summary>
    void Chroma<T>(in YuvRow row, int x, out T u, out T v) where T : struct, ILanes<T>, IVector<T>;

    /// <summary>Truncates. In a format of one plane it spoils the colour, which must follow.</summary>
    void StoreLuma<T>(T y, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T>;

    /// <summary>Takes whole codes.</summary>
    void StoreChroma<T>(T u, T v, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T>;
}

/// <summary>Neighbouring codes. One lane holds both, so they come apart without a shuffle.</summary>
internal static class SamplePairs
{
    [MethodImpl(Inline)]
    public static void OfBytes<T>(Row<byte> row, int pair, out T first, out T second) where T : struct, ILanes<T>
    {
        T both = T.Load(row.As<ushort>(), pair);
        second = T.Floor(both * (1f / Levels.Count));
        first = T.MultiplyAdd(second, -Levels.Count, both);
    }

    [MethodImpl(Inline)]
    public static void OfWords<T>(Row<byte> row, int pair, out T first, out T second) where T : struct, ILanes<T>
    {
        FixedPoint.LoadPairs(row.As<short>(), pair, out first, out second);
        first *= 1 / TwoDeepPlanes.Step;
        second *= 1 / TwoDeepPlanes.Step;
    }

    /// <summary>Takes whole codes.</summary>
    [MethodImpl(Inline)]
    public static void StoreBytes<T>(T first, T second, Row<byte> row, int pair) where T : struct, ILanes<T>, IVector<T> =>
        T.Store(T.MultiplyAdd(second, Levels.Count, first), row.As<ushort>(), pair);

    /// <inheritdoc cref="StoreBytes"/>
    [MethodImpl(Inline)]
    public static void StoreWords<T>(T first, T second, Row<byte> row, int pair) where T : struct, ILanes<T> =>
        T.Store(T.ToInteger(first * TwoDeepPlanes.Step) | (T.ToInteger(second * TwoDeepPlanes.Step) << 16), row.As<float>(), pair);
}

/// <summary>I420.</summary>
internal readonly struct ThreePlanes : IYuvSamples
{
    public static bool PairsRows => true;

    public static int BytesPerPixel => 1;

    [MethodImpl(Inline)]
    public T Luma<T>(in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> => T.Load(row.First, x);

    [MethodImpl(Inline)]
    public void Chroma<T>(in YuvRow row, int x, out T u, out T v) where T : struct, ILanes<T>, IVector<T>
    {
        u = T.Load(row.Second, x >> 1);
        v = T.Load(row.Third, x >> 1);
    }

    [MethodImpl(Inline)]
    public void StoreLuma<T>(T y, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> =>
        T.StoreLowBytes(T.ToInteger(y), row.First, x);

    [MethodImpl(Inline)]
    public void StoreChroma<T>(T u, T v, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T>
    {
        T.StoreLowBytes(T.ToInteger(u), row.Second, x >> 1);
        T.StoreLowBytes(T.ToInteger(v), row.Third, x >> 1);
    }
}

/// <summary>NV12 and NV21: a 16-bit word holds both colours.</summary>
internal readonly struct TwoPlanes(bool vComesFirst) : IYuvSamples
{
    public static bool PairsRows => true;

    public static int BytesPerPixel => 1;

    [MethodImpl(Inline)]
    public T Luma<T>(in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> => T.Load(row.First, x);

    [MethodImpl(Inline)]
    public void Chroma<T>(in YuvRow row, int x, out T u, out T v) where T : struct, ILanes<T>, IVector<T>
    {
        SamplePairs.OfBytes(row.Second, x >> 1, out T low, out T high);
        u = vComesFirst ? high : low;
        v = vComesFirst ? low : high;
    }

    [MethodImpl(Inline)]
    public void StoreLuma<T>(T y, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> =>
        T.StoreLowBytes(T.ToInteger(y), row.First, x);

    [MethodImpl(Inline)]
    public void StoreChroma<T>(T u, T v, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> =>
        SamplePairs.StoreBytes(vComesFirst ? v : u, vComesFirst ? u : v, row.Second, x >> 1);
}

/// <summary>P010: a lane holds both colours.</summary>
internal readonly struct TwoDeepPlanes : IYuvSamples
{
    public const float Step = 64;

    public static bool PairsRows => true;

    public static int BytesPerPixel => 2;

    [MethodImpl(Inline)]
    public T Luma<T>(in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> => T.Load(row.First.As<ushort>(), x) * (1 / Step);

    [MethodImpl(Inline)]
    public void Chroma<T>(in YuvRow row, int x, out T u, out T v) where T : struct, ILanes<T>, IVector<T> =>
        SamplePairs.OfWords(row.Second, x >> 1, out u, out v);

    [MethodImpl(Inline)]
    public void StoreLuma<T>(T y, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> =>
        T.Store(T.Floor(y) * Step, row.First.As<ushort>(), x);

    [MethodImpl(Inline)]
    public void StoreChroma<T>(T u, T v, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> =>
        SamplePairs.StoreWords(u, v, row.Second, x >> 1);
}

/// <summary>YUY2 and UYVY: a 16-bit word holds a pixel's luma and one colour, so a lane holds both colours.</summary>
internal readonly struct OnePlane(bool lumaComesFirst) : IYuvSamples
{
    public static bool PairsRows => false;

    public static int BytesPerPixel => 2;

    [MethodImpl(Inline)]
    public T Luma<T>(in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T>
    {
        T word = T.ToInteger(T.Load(row.First.As<ushort>(), x));
        return T.FromInteger(lumaComesFirst ? word & T.Integer(0xFF) : word >>> 8);
    }

    [MethodImpl(Inline)]
    public void Chroma<T>(in YuvRow row, int x, out T u, out T v) where T : struct, ILanes<T>, IVector<T>
    {
        T words = T.Load(row.First.As<float>(), x >> 1);
        T both = lumaComesFirst ? words >>> 8 : words;
        u = T.FromInteger(both & T.Integer(0xFF));
        v = T.FromInteger((both >>> 16) & T.Integer(0xFF));
    }

    [MethodImpl(Inline)]
    public void StoreLuma<T>(T y, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T> =>
        T.Store(lumaComesFirst ? y : T.Floor(y) * Levels.Count, row.First.As<ushort>(), x);

    [MethodImpl(Inline)]
    public void StoreChroma<T>(T u, T v, in YuvRow row, int x) where T : struct, ILanes<T>, IVector<T>
    {
        T both = T.ToInteger(u) | (T.ToInteger(v) << 16);
        T.Store(T.Load(row.First.As<float>(), x >> 1) | (lumaComesFirst ? both << 8 : both), row.First.As<float>(), x >> 1);
    }
}
