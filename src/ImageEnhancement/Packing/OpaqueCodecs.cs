using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Converts consecutive samples from and to 0..1.</summary>
internal interface ISampleDepth
{
    T Load<T>(Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T>;

    void Store<T>(T values, Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T>;
}

internal readonly struct EightBits : ISampleDepth
{
    [MethodImpl(Inline)]
    public T Load<T>(Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> => T.Load(samples, index) * Levels.One;

    [MethodImpl(Inline)]
    public void Store<T>(T values, Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> =>
        Levels.Store(values, samples, index);
}

internal readonly struct SixteenBits(float white) : ISampleDepth
{
    private readonly float step = 1 / white;

    [MethodImpl(Inline)]
    public T Load<T>(Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> =>
        T.Load(samples.As<ushort>(), index) * step;

    [MethodImpl(Inline)]
    public void Store<T>(T values, Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> =>
        T.Store(T.MultiplyAdd(values, white, 0.5f), samples.As<ushort>(), index);
}

internal readonly struct Floats : ISampleDepth
{
    [MethodImpl(Inline)]
    public T Load<T>(Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> => T.Load(samples.As<float>(), index);

    [MethodImpl(Inline)]
    public void Store<T>(T values, Row<byte> samples, int index) where T : struct, ILanes<T>, IVector<T> =>
        T.Store(values, samples.As<float>(), index);
}

/// <summary>The formats of grey.</summary>
internal readonly struct GreyCodec<TDepth>(TDepth depth) : IPixelCodec where TDepth : struct, ISampleDepth
{
    [MethodImpl(HotLoop)]
    public void Unpack<T>(Row<byte> pixels, RgbRows planes, int count) where T : struct, ILanes<T>, IVector<T>
    {
        TDepth samples = depth;
        for (int x = 0; x < count; x += T.Count)
        {
            T.Store(samples.Load<T>(pixels, x), planes.R, x);
        }
    }

    [MethodImpl(HotLoop)]
    public void Pack<T>(RgbRows planes, Row<byte> pixels, int count, Row<byte> alphaSource) where T : struct, ILanes<T>, IVector<T>
    {
        TDepth samples = depth;
        for (int x = 0; x < count; x += T.Count)
        {
            samples.Store(T.Load(planes.R, x), pixels, x);
        }
    }
}

/// <summary>Rgb24 and Bgr24: a shuffle of bytes makes each pixel a lane.</summary>
internal readonly struct Triple8Codec : IPixelCodec
{
    [MethodImpl(HotLoop)]
    public void Unpack<T>(Row<byte> pixels, RgbRows planes, int count) where T : struct, ILanes<T>, IVector<T>
    {
        RgbRows to = planes;
        for (int x = 0; x < count; x += T.Count, pixels += 3 * T.Count)
        {
            pixels.PrefetchAhead(0, T.Count);
            ByteChannels.Split(T.LoadTriples(pixels, 0)).Store(to, x);
        }
    }

    [MethodImpl(HotLoop)]
    public void Pack<T>(RgbRows planes, Row<byte> pixels, int count, Row<byte> alphaSource) where T : struct, ILanes<T>, IVector<T>
    {
        RgbRows from = planes;
        for (int x = 0; x < count; x += T.Count, pixels += 3 * T.Count)
        {
            pixels.PrefetchAhead(0, T.Count);
            T.StoreTriples(ByteChannels.Join(Rgb<T>.Load(from, x), Levels.Top), pixels, 0);
        }
    }
}

/// <summary>The deeper formats of three samples: three vectors of interleaved samples are three vectors of planes, reordered.</summary>
internal readonly struct TripleCodec<TDepth>(TDepth depth) : IPixelCodec where TDepth : struct, ISampleDepth
{
    [MethodImpl(HotLoop)]
    public void Unpack<T>(Row<byte> pixels, RgbRows planes, int count) where T : struct, ILanes<T>, IVector<T>
    {
        TDepth samples = depth;
        Picker<T> red = Channel<T>(0);
        Picker<T> green = Channel<T>(1);
        Picker<T> blue = Channel<T>(2);
        for (int x = 0; x < count; x += T.Count)
        {
            T a = samples.Load<T>(pixels, 3 * x);
            T b = samples.Load<T>(pixels, 3 * x + T.Count);
            T c = samples.Load<T>(pixels, 3 * x + 2 * T.Count);
            new Rgb<T>(red.From(a, b, c), green.From(a, b, c), blue.From(a, b, c)).Store(planes, x);
        }
    }

    [MethodImpl(HotLoop)]
    public void Pack<T>(RgbRows planes, Row<byte> pixels, int count, Row<byte> alphaSource) where T : struct, ILanes<T>, IVector<T>
    {
        TDepth samples = depth;
        Picker<T> first = Interleaved<T>(0);
        Picker<T> second = Interleaved<T>(1);
        Picker<T> third = Interleaved<T>(2);
        for (int x = 0; x < count; x += T.Count)
        {
            var pixel = Rgb<T>.Load(planes, x);
            samples.Store(first.From(pixel.R, pixel.G, pixel.B), pixels, 3 * x);
            samples.Store(second.From(pixel.R, pixel.G, pixel.B), pixels, 3 * x + T.Count);
            samples.Store(third.From(pixel.R, pixel.G, pixel.B), pixels, 3 * x + 2 * T.Count);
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
