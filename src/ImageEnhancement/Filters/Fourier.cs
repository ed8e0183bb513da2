using System.Numerics;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Filters;

/// <summary>
/// A radix-2 Fourier transform on the calling thread. MathNet's starts threads of its own for long lines, and only
/// a process-wide setting stops that.
/// </summary>
internal readonly struct Fourier
{
    private readonly Row<Complex> turns;
    private readonly int length;

    /// <summary>For lines whose length is a power of two. The inverse also divides by that length.</summary>
    public Fourier(int length, bool inverse, Arena scratch)
    {
        this.length = length;
        Scale = inverse ? 1.0 / length : 1;
        turns = scratch.Take<Complex>(length);
        for (int i = 0; i < length / 2; i++)
        {
            turns[i] = Complex.FromPolarCoordinates(1, (inverse ? Math.Tau : -Math.Tau) * i / length);
        }
    }

    private double Scale { get; }

    /// <summary>Transforms the samples that lie <paramref name="step"/> apart, in place, by way of a working line.</summary>
    [MethodImpl(HotLoop)]
    public void Apply(Row<Complex> samples, nint step, Row<Complex> line)
    {
        for (int i = 0, reversed = 0; i < length; i++)
        {
            line[reversed] = (samples + i * step)[0];

            // Counts up with the bits in the opposite order.
            reversed ^= length - (length >> (BitOperations.TrailingZeroCount(i + 1) + 1));
        }

        for (int half = 1; half < length; half *= 2)
        {
            int turnStep = length / (2 * half);
            for (int start = 0; start < length; start += 2 * half)
            {
                Row<Complex> evens = line + start, odds = evens + half;
                for (int i = 0; i < half; i++)
                {
                    Complex even = evens[i], odd = odds[i] * turns[i * turnStep];
                    evens[i] = even + odd;
                    odds[i] = even - odd;
                }
            }
        }

        for (int i = 0; i < length; i++)
        {
            (samples + i * step)[0] = line[i] * Scale;
        }
    }
}
