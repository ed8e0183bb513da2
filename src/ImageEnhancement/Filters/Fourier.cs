using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Filters;

/// <summary>Complex samples, as a plane for each part.</summary>
internal readonly record struct ComplexPlane(Plane<float> Real, Plane<float> Imaginary)
{
    public static ComplexPlane Take(Arena scratch, int width, int height) =>
        new(scratch.TakePlane<float>(width, height), scratch.TakePlane<float>(width, height));
}

/// <summary>
/// A radix-2 Fourier transform down the columns of a plane. Lanes hold neighbouring columns, so nothing is shuffled. The spectrum
/// stays in bit-reversed order, which a convolution does not mind, and neither direction scales.
/// </summary>
internal readonly struct Fourier
{
    private readonly Row<(float Sine, float Cosine)> turns;
    private readonly int length;

    /// <summary>For a height that is a power of two.</summary>
    public Fourier(int length, Arena scratch)
    {
        this.length = length;
        turns = scratch.Take<(float, float)>(length);
        for (int i = 0; i < length / 2; i++)
        {
            (double sine, double cosine) = double.SinCosPi(-2.0 * i / length);
            turns[i] = ((float)sine, (float)cosine);
        }
    }

    public void Forward(ComplexPlane plane, int width) => Simd.RunFormula(new Butterflies(this, plane, width, isInverse: false));

    public void Inverse(ComplexPlane plane, int width) => Simd.RunFormula(new Butterflies(this, plane, width, isInverse: true));

    /// <summary>Takes one block of columns through every stage, while it is in the nearest cache.</summary>
    private readonly struct Butterflies(Fourier fourier, ComplexPlane plane, int width, bool isInverse) : IFormulaLoop
    {
        public static bool IsShort => true;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>
        {
            for (int x = 0; x < width; x += T.Count)
            {
                for (int stage = 1; stage < fourier.length; stage *= 2)
                {
                    Stage<T>(plane.Real[0] + x, plane.Imaginary[0] + x, half: isInverse ? stage : fourier.length / (2 * stage));
                }
            }
        }

        [MethodImpl(Inline)]
        private void Stage<T>(Row<float> reals, Row<float> imaginaries, int half) where T : struct, ILanes<T>
        {
            nint stride = plane.Real.Stride;
            nint end = fourier.length * stride;
            int apart = half * plane.Real.Stride;
            int turnStep = fourier.length / (2 * half);
            for (int i = 0; i < half; i++)
            {
                T sine = fourier.turns[i * turnStep].Sine;
                T cosine = fourier.turns[i * turnStep].Cosine;
                for (nint at = i * stride; at < end; at += 2 * (nint)apart)
                {
                    Row<float> real = reals + at;
                    Row<float> imaginary = imaginaries + at;
                    T a = T.Load(real, 0);
                    T b = T.Load(imaginary, 0);
                    T c = T.Load(real, apart);
                    T d = T.Load(imaginary, apart);
                    if (isInverse)
                    {
                        (c, d) = (T.MultiplyAdd(c, cosine, d * sine), d * cosine - c * sine);
                    }

                    T.Store(a + c, real, 0);
                    T.Store(b + d, imaginary, 0);
                    (c, d) = (a - c, b - d);
                    if (!isInverse)
                    {
                        (c, d) = (c * cosine - d * sine, T.MultiplyAdd(d, cosine, c * sine));
                    }

                    T.Store(c, real, apart);
                    T.Store(d, imaginary, apart);
                }
            }
        }
    }
}
