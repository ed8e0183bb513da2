using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// A stream's recent frames, averaged, in 16 bits. A fourth plane holds the share of one frame's noise variance that is left.
/// </summary>
internal sealed class RunningMean(ImageShape shape)
{
    public const float Unit = ushort.MaxValue;

    /// <summary>The furthest that the picture may have moved, which is the margin of each row.</summary>
    public const int MostShift = 32;

    private readonly KeptPlane<ushort>[] planes =
        [.. Enumerable.Range(0, shape.Channels + 1).Select(_ => new KeptPlane<ushort>(shape.Width, shape.Height, MostShift))];

    public ImageShape Shape => shape;

    public Frame Frame => new(planes[0].Plane, planes[shape.Channels / 2].Plane, planes[shape.Channels - 1].Plane, shape);

    public Plane<ushort> Variances => planes[^1].Plane;

    public MeanRow this[int y] =>
        new(planes[0].Plane[y], planes[shape.Channels / 2].Plane[y], planes[shape.Channels - 1].Plane[y], Variances[y]);

    /// <summary>What was where row y is now.</summary>
    public MeanRow Shifted(int y, Point shift)
    {
        MeanRow row = this[Math.Clamp(y + shift.Y, 0, shape.Height - 1)];
        return new(row.Red + shift.X, row.Green + shift.X, row.Blue + shift.X, row.Variance + shift.X);
    }

    /// <summary>Fills the margins of a row that has been written. What comes in from there has not been averaged.</summary>
    public void Finish(int y)
    {
        foreach (KeptPlane<ushort> plane in planes)
        {
            Row<ushort> row = plane.Plane[y];
            (row + -MostShift).First(MostShift).Fill(plane == planes[^1] ? ushort.MaxValue : row[0]);
            (row + shape.Width).First(MostShift).Fill(plane == planes[^1] ? ushort.MaxValue : row[shape.Width - 1]);
        }
    }
}

/// <summary>One row of a <see cref="RunningMean"/>.</summary>
internal readonly record struct MeanRow(Row<ushort> Red, Row<ushort> Green, Row<ushort> Blue, Row<ushort> Variance)
{
    /// <summary>In <see cref="RunningMean.Unit"/>s.</summary>
    [MethodImpl(Inline)]
    public Rgb<T> ColourAt<T>(int x) where T : struct, ILanes<T> => new(T.Load(Red, x), T.Load(Green, x), T.Load(Blue, x));

    [MethodImpl(Inline)]
    public T VarianceAt<T>(int x) where T : struct, ILanes<T> => T.Load(Variance, x) * (1 / RunningMean.Unit);

    /// <summary>The squared distance of a new pixel from the mean, over what one frame's noise would give it.</summary>
    [MethodImpl(Inline)]
    public T SurpriseAt<T>(int x, Rgb<T> change) where T : struct, ILanes<T> => change.SquaredLength / (VarianceAt<T>(x) + 1f);

    [MethodImpl(Inline)]
    public Rgb<T> ChangeAt<T>(int x, RgbRows pixels) where T : struct, ILanes<T> =>
        Rgb<T>.Load(pixels, x).Saturate() * RunningMean.Unit - ColourAt<T>(x);

    [MethodImpl(Inline)]
    public void PrefetchAhead(int x, int step)
    {
        Red.PrefetchAhead(x, step);
        Green.PrefetchAhead(x, step);
        Blue.PrefetchAhead(x, step);
        Variance.PrefetchAhead(x, step);
    }

    [MethodImpl(Inline)]
    public void Store<T>(Rgb<T> colour, T variance, int x) where T : struct, ILanes<T>, IVector<T>
    {
        T.Store(colour.B + 0.5f, Blue, x);
        T.Store(colour.G + 0.5f, Green, x);
        T.Store(colour.R + 0.5f, Red, x);
        T.Store(variance * RunningMean.Unit, Variance, x);
    }
}

/// <inheritdoc cref="MeanRow.SurpriseAt"/>
internal readonly struct Surprise(RgbRows pixels, MeanRow past) : IRowFormula
{
    [MethodImpl(Inline)]
    public T At<T>(int x) where T : struct, ILanes<T>
    {
        pixels.PrefetchAhead(x, T.Count);
        past.PrefetchAhead(x, T.Count);
        return past.SurpriseAt(x, past.ChangeAt<T>(x, pixels));
    }
}
