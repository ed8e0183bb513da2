using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Measuring;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Luma, blue − luma and red − luma, as pyramids. Only luma has a full-size plane, and grey has no chroma.</summary>
internal readonly struct LumaChromaPyramids
{
    private readonly Row<Pyramid> pyramids;

    /// <summary>Measures the job's source.</summary>
    public LumaChromaPyramids(Job job)
    {
        Measurement measurement = job.Measure<Reading>(Keep.Intensity | Keep.HalfSize);
        pyramids = job.Scratch.Take<Pyramid>(job.Channels);
        for (int plane = 0; plane < job.Channels; plane++)
        {
            pyramids[plane] = measurement.Pyramid(job, plane);
        }
    }

    /// <summary>The finest level that a plane has.</summary>
    public static int FirstLevel(int plane) => plane == 0 ? 0 : 1;

    [MethodImpl(Inline)]
    public static Rgb<T> ToRgb<T>(T luma, T blue, T red) where T : struct, ILanes<T> =>
        new(luma + red, T.MultiplyAdd(red, -0.299f / 0.587f, T.MultiplyAdd(blue, -0.114f / 0.587f, luma)), luma + blue);

    public Plane<float> Level(Job job, int plane, int level) => pyramids[plane].Level(job, level);

    private readonly struct Reading : IReading
    {
        public static bool IsOnePlane => false;

        [MethodImpl(Inline)]
        public static Rgb<T> Of<T>(Rgb<T> pixel) where T : struct, ILanes<T>
        {
            T luma = pixel.Luma;
            return new(luma, pixel.B - luma, pixel.R - luma);
        }
    }
}
