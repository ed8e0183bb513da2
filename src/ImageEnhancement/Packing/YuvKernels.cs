using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>Converts whole blocks of a YUV row. Each pixel takes the colour sample that covers it.</summary>
internal static class YuvKernels
{
    [MethodImpl(HotLoop)]
    public static void Unpack<T, TSamples>(TSamples samples, YuvColours colours, YuvRow row, RgbRows planes, int count)
        where T : struct, ILanes<T>, IVector<T>
        where TSamples : struct, IYuvSamples
    {
        var repeating = new Repeating<T>();
        for (int x = 0; x < count; x += 2 * T.Count)
        {
            row.First.PrefetchAhead(x, 2 * T.Count);
            row.Second.PrefetchAhead(x, 2 * T.Count);
            (T u, T v) = samples.Chroma<T>(row, x);
            Rgb<T> tint = colours.Tint(u, v);
            colours.ToRgb(samples.Luma<T>(row, x), repeating.Left(tint)).Store(planes, x);
            colours.ToRgb(samples.Luma<T>(row, x + T.Count), repeating.Right(tint)).Store(planes, x + T.Count);
        }
    }

    [MethodImpl(HotLoop)]
    public static void ReadLuma<T, TSamples>(TSamples samples, YuvColours colours, YuvRow row, Row<float> lumas, int count)
        where T : struct, ILanes<T>, IVector<T>
        where TSamples : struct, IYuvSamples
    {
        for (int x = 0; x < count; x += T.Count)
        {
            row.First.PrefetchAhead(x, T.Count);
            T.Store(FastMath.Saturate(colours.LumaOf(samples.Luma<T>(row, x))), lumas, x);
        }
    }

    /// <summary>Blue and red less luma, at half the width.</summary>
    [MethodImpl(HotLoop)]
    public static void ReadColour<T, TSamples>(TSamples samples, YuvColours colours, YuvRow row, RgbRows differences, int count)
        where T : struct, ILanes<T>, IVector<T>
        where TSamples : struct, IYuvSamples
    {
        for (int x = 0; x < count; x += 2 * T.Count)
        {
            row.Second.PrefetchAhead(x, T.Count);
            (T u, T v) = samples.Chroma<T>(row, x);
            differences.B.PrefetchAhead(x >> 1, T.Count);
            differences.R.PrefetchAhead(x >> 1, T.Count);
            T.Store(colours.BlueOf(u), differences.B, x >> 1);
            T.Store(colours.RedOf(v), differences.R, x >> 1);
        }
    }

    [MethodImpl(HotLoop)]
    public static void WriteLuma<T, TSamples>(TSamples samples, YuvColours colours, Row<float> lumas, YuvRow row, int count)
        where T : struct, ILanes<T>, IVector<T>
        where TSamples : struct, IYuvSamples
    {
        for (int x = 0; x < count; x += T.Count)
        {
            row.First.PrefetchAhead(x, T.Count);
            samples.StoreLuma(colours.ChangedY(colours.Black, T.Load(lumas, x)), row, x);
        }
    }

    [MethodImpl(HotLoop)]
    public static void WriteColour<T, TSamples>(TSamples samples, YuvColours colours, RgbRows differences, YuvRow row, int count)
        where T : struct, ILanes<T>, IVector<T>
        where TSamples : struct, IYuvSamples
    {
        for (int x = 0; x < count; x += 2 * T.Count)
        {
            row.Second.PrefetchAhead(x, T.Count);
            T u = colours.ChangedU(colours.Neutral, T.Load(differences.B, x >> 1));
            samples.StoreChroma(u, colours.ChangedV(colours.Neutral, T.Load(differences.R, x >> 1)), row, x);
        }
    }

    /// <summary>
    /// Adds to the source's codes what the method changed, rather than converting its result afresh. Many legal codes lie outside
    /// the RGB cube, and would otherwise change even where the method did nothing. With nothing before, it changes a black frame.
    /// </summary>
    [MethodImpl(HotLoop)]
    public static void Pack<T, TSamples>(TSamples samples, YuvColours colours, YuvPacking packing, int count)
        where T : struct, ILanes<T>, IVector<T>
        where TSamples : struct, IYuvSamples
    {
        RgbRows before = packing.Before;
        RgbRows after = packing.After;
        YuvRow source = packing.Source;
        YuvRow target = packing.Target;
        bool addsRowAbove = TSamples.PairsRows && packing.IsSecondOfPair;
        bool waits = TSamples.PairsRows && packing.WaitsForSecond;
        bool isAfresh = before.R.IsNull;
        T share = addsRowAbove ? 0.25f : 0.5f;
        for (int x = 0; x < count; x += 2 * T.Count)
        {
            target.First.PrefetchAhead(x, 2 * T.Count);
            target.Second.PrefetchAhead(x, 2 * T.Count);
            Rgb<T> left = Change<T>(before, after, x);
            Rgb<T> right = Change<T>(before, after, x + T.Count);
            T leftY = isAfresh ? colours.Black : samples.Luma<T>(source, x);
            T rightY = isAfresh ? colours.Black : samples.Luma<T>(source, x + T.Count);
            leftY = colours.ChangedY(leftY, left.G + colours.LumaOverGreen(left.R, left.B));
            rightY = colours.ChangedY(rightY, right.G + colours.LumaOverGreen(right.R, right.B));
            T red = T.AddPairs(left.R, right.R);
            T blue = T.AddPairs(left.B, right.B);
            if (waits)
            {
                T.Store(red, packing.Waiting, x);
                T.Store(blue, packing.Waiting, x + T.Count);
                samples.StoreLuma(leftY, target, x);
                samples.StoreLuma(rightY, target, x + T.Count);
                continue;
            }

            red = (addsRowAbove ? red + T.Load(packing.Waiting, x) : red) * share;
            blue = (addsRowAbove ? blue + T.Load(packing.Waiting, x + T.Count) : blue) * share;
            T luma = colours.LumaOverGreen(red, blue);
            (T u, T v) = isAfresh ? (colours.Neutral, colours.Neutral) : samples.Chroma<T>(source, x);
            samples.StoreLuma(leftY, target, x);
            samples.StoreLuma(rightY, target, x + T.Count);
            samples.StoreChroma(colours.ChangedU(u, blue - luma), colours.ChangedV(v, red - luma), target, x);
        }
    }

    /// <summary>The change of green, and how far those of red and blue lie above it.</summary>
    [MethodImpl(Inline)]
    private static Rgb<T> Change<T>(RgbRows before, RgbRows after, int x) where T : struct, ILanes<T>
    {
        Rgb<T> change = before.R.IsNull ? Rgb<T>.Load(after, x) : Rgb<T>.Load(after, x) - Rgb<T>.Load(before, x);
        return new(change.R - change.G, change.G, change.B - change.G);
    }
}

/// <summary>One row on its way back to YUV.</summary>
/// <param name="Before">The source's row, as it unpacks; null to convert the result afresh.</param>
/// <param name="After">What it has become.</param>
/// <param name="Source">Its codes.</param>
/// <param name="Target">Where the new codes go.</param>
/// <param name="Waiting">The change of colour in the first row of a pair, until the second comes.</param>
/// <param name="WaitsForSecond">Whether this is such a first row.</param>
/// <param name="IsSecondOfPair">Whether it is the second.</param>
internal readonly record struct YuvPacking(
    RgbRows Before, RgbRows After, YuvRow Source, YuvRow Target, Row<float> Waiting, bool WaitsForSecond, bool IsSecondOfPair);
