using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Statistics;

namespace ImageEnhancement.Measuring;

/// <summary>What a method wants to keep of its reading. The intensity is the first plane.</summary>
[Flags]
internal enum Keep
{
    Nothing = 0,
    Intensity = 1,
    AllPlanes = 2,

    /// <summary>Every plane, at half size.</summary>
    HalfSize = 4,
    Levels = 8,
    Histogram = 16,

    /// <summary>Of the intensity, which must be kept too, at full or half size.</summary>
    Moments = 32,
}

/// <summary>The result of measuring. Parts that were not asked for are null.</summary>
internal readonly struct Measurement
{
    private readonly Row<Plane<float>> fullSize;
    private readonly Row<Plane<float>> halfSize;

    public Measurement(Job job, int planeCount, Keep keep, int levelMargin)
    {
        Arena scratch = job.Scratch;
        PlaneCount = planeCount;
        fullSize = scratch.TakeZeroed<Plane<float>>(planeCount);
        halfSize = scratch.TakeZeroed<Plane<float>>(planeCount);
        for (int plane = 0; plane < planeCount; plane++)
        {
            fullSize[plane] = (keep & (plane == 0 ? Keep.Intensity | Keep.AllPlanes : Keep.AllPlanes)) != 0
                ? job.TakePlane<float>()
                : default;
            halfSize[plane] = (keep & Keep.HalfSize) != 0
                ? scratch.TakePlane<float>(Halving.Half(job.Width), Halving.Half(job.Height))
                : default;
        }

        Levels = (keep & Keep.Levels) != 0 ? scratch.TakePlane<byte>(job.Width, job.Height, levelMargin) : default;
        Histogram = (keep & Keep.Histogram) != 0 ? Histogram.Take(scratch) : default;
        Moments = (keep & Keep.Moments) != 0 ? Moments.Take(job) : default;
    }

    public int PlaneCount { get; }

    public Plane<float> Intensity => fullSize[0];

    /// <summary>The intensity, rounded.</summary>
    public Plane<byte> Levels { get; init; }

    /// <summary>Of the levels.</summary>
    public Histogram Histogram { get; init; }

    public Moments Moments { get; }

    /// <summary>What must be kept for a Gaussian of this many pixels.</summary>
    public static Keep NeedsFor(double sigma) => Filters.Pyramid.LevelFor(sigma) == 0 ? Keep.AllPlanes : Keep.HalfSize;

    [MethodImpl(Inline)]
    public Plane<float> FullSize(int plane) => fullSize[plane];

    [MethodImpl(Inline)]
    public Plane<float> HalfSize(int plane) => halfSize[plane];

    public Pyramid Pyramid(Job job, int plane) => new(job, fullSize[plane], halfSize[plane]);
}
