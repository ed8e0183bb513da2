using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Whole blocks of codes to read and to write, which belong so many pixels into a row.</summary>
internal readonly record struct YuvSegment(YuvColours Colours, YuvRow Source, YuvRow Target, int Start, int Count);

internal interface IYuvKernel
{
    void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
        where T : struct, ILanes<T>, IVector<T>
        where TSamples : struct, IYuvSamples;
}

/// <summary>The loops of <see cref="YuvRows"/>. Each pixel takes the colour sample that covers it.</summary>
internal static class YuvKernels
{
    internal readonly struct Unpack(RgbRows result) : IYuvKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
            where T : struct, ILanes<T>, IVector<T>
            where TSamples : struct, IYuvSamples
        {
            (YuvColours colours, YuvRow row, _, int start, int count) = codes;
            RgbRows planes = result + start;
            var repeating = new Repeating<T>();
            for (int x = 0; x < count; x += 2 * T.Count)
            {
                Prefetch<TSamples>(row.First, x, 2 * T.Count);
                Prefetch<TSamples>(row.Second, x, 2 * T.Count);
                samples.Chroma(row, x, out T u, out T v);
                Rgb<T> tint = colours.Tint(u, v);
                colours.ToRgb(samples.Luma<T>(row, x), repeating.Left(tint)).Store(planes, x);
                colours.ToRgb(samples.Luma<T>(row, x + T.Count), repeating.Right(tint)).Store(planes, x + T.Count);
            }
        }
    }

    internal readonly struct ReadLuma(Row<float> result) : IYuvKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
            where T : struct, ILanes<T>, IVector<T>
            where TSamples : struct, IYuvSamples
        {
            (YuvColours colours, YuvRow row, _, int start, int count) = codes;
            (Row<float> lumas, CodeLanes<T> luma) = (result + start, colours.Lumas<T>());
            for (int x = 0; x < count; x += T.Count)
            {
                Prefetch<TSamples>(row.First, x, T.Count);
                T.Store(luma.ClampedValueOf(samples.Luma<T>(row, x)), lumas, x);
            }
        }
    }

    internal readonly struct ReadColour(Row<float> blueRow, Row<float> redRow) : IYuvKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
            where T : struct, ILanes<T>, IVector<T>
            where TSamples : struct, IYuvSamples
        {
            (YuvColours colours, YuvRow row, _, int start, int count) = codes;
            (Row<float> blues, Row<float> reds) = (blueRow + start / 2, redRow + start / 2);
            (CodeLanes<T> blue, CodeLanes<T> red) = (colours.Blues<T>(), colours.Reds<T>());
            for (int x = 0; x < count; x += 2 * T.Count)
            {
                Prefetch<TSamples>(row.Second, x, T.Count);
                samples.Chroma(row, x, out T u, out T v);
                T.Store(blue.ValueOf(u), blues, x >> 1);
                T.Store(red.ValueOf(v), reds, x >> 1);
            }
        }
    }

    /// <summary>Luma, as every other pixel and the rest. It is for the formats of 4:2:0, whose first plane holds nothing else.</summary>
    internal readonly struct ReadPairs(Row<float> leftRow, Row<float> rightRow) : IYuvKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
            where T : struct, ILanes<T>, IVector<T>
            where TSamples : struct, IYuvSamples
        {
            (YuvColours colours, YuvRow row, _, int start, int count) = codes;
            (Row<float> lefts, Row<float> rights, CodeLanes<T> luma) = (leftRow + start / 2, rightRow + start / 2, colours.Lumas<T>());
            for (int x = 0; x < count / 2; x += T.Count)
            {
                Prefetch<TSamples>(row.First, 2 * x, 2 * T.Count);
                T left;
                T right;
                if (TSamples.BytesPerPixel == 1)
                {
                    SamplePairs.OfBytes(row.First, x, out left, out right);
                }
                else
                {
                    SamplePairs.OfWords(row.First, x, out left, out right);
                }

                T.Store(luma.ClampedValueOf(left), lefts, x);
                T.Store(luma.ClampedValueOf(right), rights, x);
            }
        }
    }

    internal readonly struct WritePairs(Row<float> leftRow, Row<float> rightRow) : IYuvKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
            where T : struct, ILanes<T>, IVector<T>
            where TSamples : struct, IYuvSamples
        {
            (YuvColours colours, _, YuvRow row, int start, int count) = codes;
            (Row<float> lefts, Row<float> rights, CodeLanes<T> luma) = (leftRow + start / 2, rightRow + start / 2, colours.Lumas<T>());
            for (int x = 0; x < count / 2; x += T.Count)
            {
                Prefetch<TSamples>(row.First, 2 * x, 2 * T.Count);
                T left = luma.CodeOf(T.Load(lefts, x));
                T right = luma.CodeOf(T.Load(rights, x));
                if (TSamples.BytesPerPixel == 1)
                {
                    SamplePairs.StoreBytes(left, right, row.First, x);
                }
                else
                {
                    SamplePairs.StoreWords(left, right, row.First, x);
                }
            }
        }
    }

    internal readonly struct WriteColour(Row<float> blueRow, Row<float> redRow) : IYuvKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
            where T : struct, ILanes<T>, IVector<T>
            where TSamples : struct, IYuvSamples
        {
            (YuvColours colours, _, YuvRow row, int start, int count) = codes;
            (Row<float> blues, Row<float> reds) = (blueRow + start / 2, redRow + start / 2);
            (CodeLanes<T> blue, CodeLanes<T> red) = (colours.Blues<T>(), colours.Reds<T>());
            for (int x = 0; x < count; x += 2 * T.Count)
            {
                Prefetch<TSamples>(row.Second, x, T.Count);
                samples.StoreChroma(blue.CodeOf(T.Load(blues, x >> 1)), red.CodeOf(T.Load(reds, x >> 1)), row, x);
            }
        }
    }

    /// <summary>
    /// Adds to the source's codes what the method changed, rather than converting its result afresh. Many legal codes lie outside
    /// the RGB cube, and would otherwise change even where the method did nothing. With nothing before, it changes a black frame.
    /// </summary>
    /// <param name="unpacked">The source's row; null to convert the result afresh.</param>
    /// <param name="result">What it has become.</param>
    /// <param name="firstOfPair">The change of colour in the first row of a pair, until the second comes.</param>
    /// <param name="waitsForSecond">Whether this is such a first row.</param>
    /// <param name="isSecondOfPair">Whether it is the second.</param>
    internal readonly struct Pack(RgbRows unpacked, RgbRows result, Row<float> firstOfPair, bool waitsForSecond, bool isSecondOfPair)
        : IYuvKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T, TSamples>(TSamples samples, in YuvSegment codes)
            where T : struct, ILanes<T>, IVector<T>
            where TSamples : struct, IYuvSamples
        {
            (YuvColours colours, YuvRow source, YuvRow target, int start, int count) = codes;
            bool isAfresh = unpacked.R.IsNull;
            RgbRows before = isAfresh ? default : unpacked + start;
            RgbRows after = result + start;
            Row<float> waiting = firstOfPair + start;
            bool addsRowAbove = TSamples.PairsRows && isSecondOfPair;
            bool waits = TSamples.PairsRows && waitsForSecond;
            (CodeLanes<T> ys, CodeLanes<T> us, CodeLanes<T> vs) = (colours.Lumas<T>(), colours.Blues<T>(), colours.Reds<T>());
            T share = addsRowAbove ? 0.25f : 0.5f;
            for (int x = 0; x < count; x += 2 * T.Count)
            {
                Prefetch<TSamples>(target.First, x, 2 * T.Count);
                Prefetch<TSamples>(target.Second, x, 2 * T.Count);
                Rgb<T> left = Change<T>(before, after, x);
                Rgb<T> right = Change<T>(before, after, x + T.Count);
                T leftY = isAfresh ? ys.Zero : samples.Luma<T>(source, x);
                T rightY = isAfresh ? ys.Zero : samples.Luma<T>(source, x + T.Count);
                leftY = ys.Changed(leftY, left.G + colours.LumaOverGreen(left.R, left.B));
                rightY = ys.Changed(rightY, right.G + colours.LumaOverGreen(right.R, right.B));
                T red = T.AddPairs(left.R, right.R);
                T blue = T.AddPairs(left.B, right.B);
                if (waits)
                {
                    T.Store(red, waiting, x);
                    T.Store(blue, waiting, x + T.Count);
                    samples.StoreLuma(leftY, target, x);
                    samples.StoreLuma(rightY, target, x + T.Count);
                    continue;
                }

                red = (addsRowAbove ? red + T.Load(waiting, x) : red) * share;
                blue = (addsRowAbove ? blue + T.Load(waiting, x + T.Count) : blue) * share;
                T luma = colours.LumaOverGreen(red, blue);
                T u = us.Zero;
                T v = vs.Zero;
                if (!isAfresh)
                {
                    samples.Chroma(source, x, out u, out v);
                }

                samples.StoreLuma(leftY, target, x);
                samples.StoreLuma(rightY, target, x + T.Count);
                samples.StoreChroma(T.Floor(us.Changed(u, blue - luma)), T.Floor(vs.Changed(v, red - luma)), target, x);
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Prefetch<TSamples>(Row<byte> plane, int x, int step) where TSamples : struct, IYuvSamples =>
        plane.PrefetchAhead(x * TSamples.BytesPerPixel, step * TSamples.BytesPerPixel);

    /// <summary>The change of green, and how far those of red and blue lie above it.</summary>
    [MethodImpl(Inline)]
    private static Rgb<T> Change<T>(RgbRows before, RgbRows after, int x) where T : struct, ILanes<T>
    {
        Rgb<T> change = before.R.IsNull ? Rgb<T>.Load(after, x) : Rgb<T>.Load(after, x) - Rgb<T>.Load(before, x);
        return new(change.R - change.G, change.G, change.B - change.G);
    }
}
