using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Packing;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>A picture in the denoiser's fixed point: luma, and at half size blue and red less luma. Grey has only luma.</summary>
internal readonly struct NoisyPlanes : IBandPass
{
    private readonly Job job;
    private readonly ToneWindow window;

    /// <summary>Reads a source that has been validated.</summary>
    public NoisyPlanes(Job job, ToneWindow window)
    {
        (this.job, this.window) = (job, window);
        (int width, int height, _) = job.Source.Shape.Halved;
        Luma = job.Scratch.TakePlane<short>(job.Width, job.Height, margin: Padding.Block);
        if (job.Channels > 1)
        {
            Blue = job.Scratch.TakePlane<short>(width, height, PatchGrid.Margin);
            Red = job.Scratch.TakePlane<short>(width, height, PatchGrid.Margin);
        }

        job.ForEachBand(2 * job.Width, height, this);
    }

    public Plane<short> Luma { get; }

    public Plane<short> Blue { get; }

    public Plane<short> Red { get; }

    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        bool isHalved = job.Source.HasHalfSizeColour;
        YuvCodes yuv = isHalved ? new(job.Source.Yuv, band.Scratch) : default;
        YuvColours colours = isHalved ? job.Source.Yuv.Colours : default;
        CodeRow codes = isHalved ? CodeRow.Take(band.Scratch, job.Width) : default;
        PixelRows uppers = isHalved ? default : new(job.Source, band.Scratch);
        PixelRows lowers = isHalved ? default : new(job.Source, band.Scratch);
        int bytesEnd = job.Source.IsByteColours ? job.Width & -Padding.Block : 0;
        foreach (int y in band)
        {
            // A last row without a partner counts twice.
            (int upper, int lower) = (2 * y, Math.Min(2 * y + 1, job.Height - 1));
            if (isHalved)
            {
                yuv.Read(y, codes);
                FixedPoint.Run(new FromCodes(this, colours, codes, y, lower));
                continue;
            }

            if (bytesEnd > 0)
            {
                BytePixels top = new(job.Source.Bytes(upper), job.Source.Layout);
                Simd.Run(new FromPixels<BytePixels>(this, top, new(job.Source.Bytes(lower), job.Source.Layout), y, lower, 0, bytesEnd));
            }

            if (bytesEnd < job.Width)
            {
                FloatPixels top = new(uppers.Read(upper, bytesEnd), job.SourceOvershoots);
                FloatPixels bottom = new(lowers.Read(lower, bytesEnd), job.SourceOvershoots);
                Simd.Run(new FromPixels<FloatPixels>(this, top, bottom, y, lower, bytesEnd, job.Width));
            }
        }
    }

    private readonly struct FromPixels<TSource>(NoisyPlanes planes, TSource upper, TSource lower, int y, int lowerY, int start, int end)
        : IKernel where TSource : struct, IPixelSource
    {
        // With a half for truncating.
        private const float Middle = FixedPoint.One / 2 + 0.5f;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            (TSource top, TSource bottom, ToneWindow window, int last) = (upper, lower, planes.window, end);
            (Row<ushort> topLumas, Row<ushort> bottomLumas) = (planes.Luma[2 * y].As<ushort>(), planes.Luma[lowerY].As<ushort>());
            (Row<ushort> reds, Row<ushort> blues) = (planes.Red[y].As<ushort>(), planes.Blue[y].As<ushort>());
            (T inBits, int stride) = (window.BitsPerValue, planes.Luma.Stride);
            Rgb<T> weights = new Rgb<T>(0.299f, 0.587f, 0.114f) * inBits;
            T offset = 0.5f - window.Start * window.BitsPerValue;

            // A block sums four pixels, each with that offset, and the window of colour is twice as wide.
            (T perSum, T middle) = (1 / 8f, T.MultiplyAdd(offset, 1 / 2f, Middle));
            for (int x = start; x < last; x += 2 * T.Count)
            {
                topLumas.PrefetchAhead(x + stride, 2 * T.Count);
                bottomLumas.PrefetchAhead(x + stride, 2 * T.Count);
                (Rgb<T> a, Rgb<T> b) = (top.At<T>(x), bottom.At<T>(x));
                T lumas = StoreLuma(a, weights, offset, topLumas, x) + StoreLuma(b, weights, offset, bottomLumas, x);
                (T leftRed, T leftBlue) = ((a.R + b.R) * inBits - lumas, (a.B + b.B) * inBits - lumas);

                int right = x + T.Count;
                (a, b) = (top.At<T>(right), bottom.At<T>(right));
                lumas = StoreLuma(a, weights, offset, topLumas, right) + StoreLuma(b, weights, offset, bottomLumas, right);
                if (!reds.IsNull)
                {
                    Store(T.MultiplyAdd(T.AddPairs(leftRed, (a.R + b.R) * inBits - lumas), perSum, middle), reds, x >> 1);
                    Store(T.MultiplyAdd(T.AddPairs(leftBlue, (a.B + b.B) * inBits - lumas), perSum, middle), blues, x >> 1);
                }
            }
        }

        /// <summary>Returns its bits before they are cut off.</summary>
        [MethodImpl(Inline)]
        private static T StoreLuma<T>(in Rgb<T> pixel, in Rgb<T> weights, T offset, Row<ushort> lumas, int x)
            where T : struct, ILanes<T>, IVector<T>
        {
            T bits = T.MultiplyAdd(pixel.R, weights.R, T.MultiplyAdd(pixel.B, weights.B, T.MultiplyAdd(pixel.G, weights.G, offset)));
            Store(bits, lumas, x);
            return bits;
        }

        [MethodImpl(Inline)]
        private static void Store<T>(T bits, Row<ushort> row, int x) where T : struct, ILanes<T>, IVector<T> =>
            T.Store(T.Min(T.Max(bits, 0f), short.MaxValue), row, x);
    }

    private readonly struct FromCodes(NoisyPlanes planes, YuvColours colours, CodeRow codes, int y, int lower) : IFixedKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, IFixed<T>
        {
            var luma = new Mapping<T>(colours.LumaOfCode, planes.window);
            (Row<short> top, Row<short> bottom) = (planes.Luma[2 * y], planes.Luma[lower]);
            for (int x = 0; x < planes.Luma.Width; x += T.Count)
            {
                top.PrefetchAhead(x + planes.Luma.Stride, T.Count);
                bottom.PrefetchAhead(x + planes.Luma.Stride, T.Count);
                T.Store(luma.Of(T.Load(codes.Upper, x)), top, x);
                T.Store(luma.Of(T.Load(codes.Lower, x)), bottom, x);
            }

            var blue = new Mapping<T>(colours.BlueOfCode, planes.window.ForColour);
            var red = new Mapping<T>(colours.RedOfCode, planes.window.ForColour);
            (Row<short> blues, Row<short> reds) = (planes.Blue[y], planes.Red[y]);
            for (int x = 0; x < planes.Blue.Width; x += T.Count)
            {
                FixedPoint.LoadUnzipped(codes.Colours, x, out T u, out T v);
                T.Store(blue.Of(u), blues, x);
                T.Store(red.Of(v), reds, x);
            }
        }
    }

    /// <summary>From codes to their place in a window. It starts from a code near the middle, where rounding is not multiplied.</summary>
    private readonly struct Mapping<T> where T : struct, IFixed<T>
    {
        private readonly T middle;
        private readonly T placeOfMiddle;
        private readonly FixedGain<T> gain;

        [MethodImpl(Inline)]
        public Mapping((float Zero, float Slope) code, ToneWindow window)
        {
            short bits = FixedPoint.Bits(code.Zero + (window.Start + window.Span / 2) / code.Slope);
            middle = T.Of(bits);
            placeOfMiddle = ((bits / FixedPoint.One - code.Zero) * code.Slope - window.Start) / window.Span;
            gain = new(code.Slope / window.Span);
        }

        [MethodImpl(Inline)]
        public T Of(T code) => T.Max(gain.Of(code - middle) + placeOfMiddle, default);
    }
}
