using System.Numerics.Tensors;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>
/// The weighted sum of the base-2 logarithms of several surrounds, each with one level added. It is as smooth as they are, so it is
/// taken on the small level that the narrowest needs, and only the sum is enlarged.
/// </summary>
internal static class LogSurround
{
    public static Surround Of(Job job, Pyramid pyramid, ReadOnlySpan<double> sigmas, Row<float> weights)
    {
        Plane<float> grid = pyramid.Level(job, Pyramid.LevelFor(TensorPrimitives.Min(sigmas)));
        Row<Surround> surrounds = job.Scratch.Take<Surround>(sigmas.Length);
        for (int scale = 0; scale < sigmas.Length; scale++)
        {
            surrounds[scale] = pyramid.Blur(job, sigmas[scale], grid.Width, grid.Height);
        }

        Plane<float> sums = job.Scratch.TakePlane<float>(grid.Width, grid.Height);
        job.ForEachBand(grid.Width, grid.Height, new Pass(new(surrounds, weights, sigmas.Length), sums));
        return Surround.Interpolating(sums, job.Width, job.Height, job.Scratch);
    }

    private readonly struct Pass(SurroundSet template, Plane<float> sums) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            SurroundSet surrounds = template;
            surrounds.Start(band.Scratch);
            foreach (int y in band)
            {
                surrounds.MoveTo(y);
                Simd.Fill(sums[y], sums.Width, new Sum(surrounds));
            }
        }
    }

    private readonly struct Sum(SurroundSet surrounds) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T sum = 0f;
            for (int scale = 0; scale < surrounds.Count; scale++)
            {
                sum = T.MultiplyAdd(FastMath.Log2(surrounds[scale].At<T>(x) + Levels.One), surrounds.Weight(scale), sum);
            }

            return sum;
        }
    }
}
