using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Measuring;

/// <summary>Where a row's reading goes. The levels may be null, and so may the planes of an intensity.</summary>
internal readonly struct ReadingRows<TReading>(RgbRows planes, Row<byte> levels) where TReading : struct, IReading
{
    [MethodImpl(Inline)]
    public void Store<T>(Rgb<T> pixel, int x) where T : struct, ILanes<T>, IVector<T>
    {
        Rgb<T> reading = TReading.Of(pixel);
        if (!TReading.IsOnePlane)
        {
            reading.Store(planes, x);
        }
        else if (!planes.R.IsNull)
        {
            planes.R.PrefetchAhead(x, T.Count);
            T.Store(reading.R, planes.R, x);
        }

        if (!levels.IsNull)
        {
            Levels.Store(reading.R, levels, x);
        }
    }
}

/// <summary>Reads planar floats, and checks their range.</summary>
internal readonly struct FloatReading<TReading>(Job job, ReadingRows<TReading> targets) : IPixelKernel where TReading : struct, IReading
{
    // Nearly all pictures lie in 0..1, which takes one operation a sample to see. Only others are checked and clamped.
    [MethodImpl(Inline)]
    public void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>, IVector<T>
    {
        if (job.SourceOvershoots || !Read<T>(source, start, end))
        {
            SampleCheck.Require<T>(job.Source, source, start, end);
            job.SourceOvershoots = true;
            ReadClamped<T>(source, start, end);
        }
    }

    /// <summary>True if all samples were in 0..1.</summary>
    [MethodImpl(HotLoop)]
    private bool Read<T>(RgbRows source, int start, int end) where T : struct, ILanes<T>, IVector<T>
    {
        RgbRows rows = source;
        ReadingRows<TReading> to = targets;
        T highest = 1f;
        for (int x = start; x < end; x += T.Count)
        {
            rows.PrefetchAhead(x, T.Count);
            var pixel = Rgb<T>.Load(rows, x);
            highest = SampleCheck.HighestUnsigned(pixel, highest);
            to.Store(pixel, x);
        }

        return SampleCheck.AllEqual(highest, 1);
    }

    [MethodImpl(HotLoop)]
    private void ReadClamped<T>(RgbRows source, int start, int end) where T : struct, ILanes<T>, IVector<T>
    {
        for (int x = start; x < end; x += T.Count)
        {
            targets.Store(Rgb<T>.Load(source, x).Saturate(), x);
        }
    }
}

/// <summary>Reads the whole blocks of a row of 8-bit colours, which need neither a buffer nor a check.</summary>
internal readonly struct ByteReading<TReading>(Row<byte> row, PixelLayout layout, ReadingRows<TReading> targets) : IKernel
    where TReading : struct, IReading
{
    [MethodImpl(HotLoop)]
    public void Run<T>() where T : struct, ILanes<T>, IVector<T>
    {
        Row<byte> pixels = row;
        ReadingRows<TReading> to = targets;
        var channels = new ByteChannels<T>(layout.IsBlueFirst);
        int end = layout.Width & -Padding.Block;
        int bytesPerPixel = layout.BytesPerPixel;
        for (int x = 0; x < end; x += T.Count)
        {
            pixels.PrefetchAhead(bytesPerPixel * x, T.Count);
            to.Store(channels.Of(bytesPerPixel == 3 ? T.LoadTriples(pixels, x) : T.Load(pixels.As<float>(), x)), x);
        }
    }
}
