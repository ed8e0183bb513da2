namespace ImageEnhancement.Packing;

/// <summary>Converts consecutive integer samples from and to 0..1.</summary>
internal interface ISampleDepth
{
    static abstract T Load<T>(Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T>;

    static abstract void Store<T>(T values, Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T>;
}

internal readonly struct EightBits : ISampleDepth
{
    [MethodImpl(Inline)]
    public static T Load<T>(Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> => T.Load(samples, index) * Levels.One;

    [MethodImpl(Inline)]
    public static void Store<T>(T values, Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> => Levels.Store(values, samples, index);
}

internal readonly struct SixteenBits : ISampleDepth
{
    [MethodImpl(Inline)]
    public static T Load<T>(Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> =>
        T.Load(samples.As<ushort>(), index) * (1f / ushort.MaxValue);

    [MethodImpl(Inline)]
    public static void Store<T>(T values, Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> =>
        T.Store(T.MultiplyAdd(values, ushort.MaxValue, 0.5f), samples.As<ushort>(), index);
}

/// <summary>Gray8 and Gray16.</summary>
internal readonly struct GreyCodec<TDepth> : IPixelCodec where TDepth : struct, ISampleDepth
{
    [MethodImpl(HotLoop)]
    public void Unpack<T>(Row<byte> pixels, RgbRows planes, int count) where T : struct, ILanes<T>, IVector<T>
    {
        for (int x = 0; x < count; x += T.Count)
        {
            T.Store(TDepth.Load<T>(pixels, x), planes.R, x);
        }
    }

    [MethodImpl(HotLoop)]
    public void Pack<T>(RgbRows planes, Row<byte> pixels, int count, Row<byte> alphaSource) where T : struct, ILanes<T>, IVector<T>
    {
        for (int x = 0; x < count; x += T.Count)
        {
            TDepth.Store(T.Load(planes.R, x), pixels, x);
        }
    }
}

/// <summary>Rgb24, Bgr24 and Rgb48: three vectors of interleaved samples are three vectors of planes, reordered.</summary>
internal readonly struct TripleCodec<TDepth> : IPixelCodec where TDepth : struct, ISampleDepth
{
    [MethodImpl(HotLoop)]
    public void Unpack<T>(Row<byte> pixels, RgbRows planes, int count) where T : struct, ILanes<T>, IVector<T>
    {
        Picker<T> red = Channel<T>(0), green = Channel<T>(1), blue = Channel<T>(2);
        for (int x = 0; x < count; x += T.Count)
        {
            T a = TDepth.Load<T>(pixels, 3 * x), b = TDepth.Load<T>(pixels, 3 * x + T.Count), c = TDepth.Load<T>(pixels, 3 * x + 2 * T.Count);
            new Rgb<T>(red.From(a, b, c), green.From(a, b, c), blue.From(a, b, c)).Store(planes, x);
        }
    }

    [MethodImpl(HotLoop)]
    public void Pack<T>(RgbRows planes, Row<byte> pixels, int count, Row<byte> alphaSource) where T : struct, ILanes<T>, IVector<T>
    {
        Picker<T> first = Interleaved<T>(0), second = Interleaved<T>(1), third = Interleaved<T>(2);
        for (int x = 0; x < count; x += T.Count)
        {
            var pixel = Rgb<T>.Load(planes, x);
            TDepth.Store(first.From(pixel.R, pixel.G, pixel.B), pixels, 3 * x);
            TDepth.Store(second.From(pixel.R, pixel.G, pixel.B), pixels, 3 * x + T.Count);
            TDepth.Store(third.From(pixel.R, pixel.G, pixel.B), pixels, 3 * x + 2 * T.Count);
        }
    }

    [MethodImpl(Inline)]
    private static Picker<T> Channel<T>(int channel) where T : struct, ILanes<T>, IVector<T> => new(T.Indices * 3f + channel);

    [MethodImpl(Inline)]
    private static Picker<T> Interleaved<T>(int vector) where T : struct, ILanes<T>, IVector<T>
    {
        T sample = T.Indices + vector * T.Count;
        T pixel = T.Floor(sample / 3f);
        return new((sample - pixel * 3f) * T.Count + pixel);
    }

    /// <summary>Picks lanes out of three vectors, by their position among all three.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct Picker<T>(T position) where T : struct, ILanes<T>, IVector<T>
    {
        private readonly T inFirstTwo = T.ToInteger(position);
        private readonly T inThird = T.ToInteger(T.IfLess(position, 2 * T.Count, T.Indices, position - T.Count));

        [MethodImpl(Inline)]
        public T From(T a, T b, T c) => T.Permute(T.Permute(a, b, inFirstTwo), c, inThird);
    }
}
