using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace ImageEnhancement.Execution;

/// <summary>Watches samples for any that is NaN or outside −1..2, at two integer operations each.</summary>
internal struct SampleCheck<T> where T : struct, ILanes<T>
{
    // As signed integers, floats above 2 and NaN sort above 2. As unsigned ones, floats below −1 and −NaN sort above −1.
    private T highestSigned;
    private T highestUnsigned;

    public readonly bool Passed { [MethodImpl(Inline)] get => FastMath.Sum(Excess(highestSigned, highestUnsigned)) == 0; }

    [MethodImpl(Inline)]
    public void Add(Rgb<T> pixel)
    {
        highestSigned = T.MaxIntegers(T.MaxIntegers(pixel.R, pixel.G), T.MaxIntegers(pixel.B, highestSigned));
        highestUnsigned = T.MaxUnsignedIntegers(T.MaxUnsignedIntegers(pixel.R, pixel.G), T.MaxUnsignedIntegers(pixel.B, highestUnsigned));
    }

    [MethodImpl(Inline)]
    private static T Excess(T signed, T unsigned) =>
        T.Abs(T.MaxIntegers(signed, SampleCheck.Highest) - SampleCheck.Highest) +
        T.Abs(T.MaxUnsignedIntegers(unsigned, SampleCheck.Lowest) - SampleCheck.Lowest);
}

/// <summary>Refuses a picture with a sample that cannot be clamped in good faith.</summary>
internal static class SampleCheck
{
    public const float Lowest = -1;
    public const float Highest = 2;

    /// <summary>For work that measures nothing else.</summary>
    public static void Validate(this Job job)
    {
        if (!job.Source.IsPacked)
        {
            job.ForEachBand(new Pass(job));
        }
    }

    /// <summary>Reports the first bad sample of a planar frame, whichever thread met one.</summary>
    [DoesNotReturn]
    public static void Refuse(in Frame source)
    {
        for (int y = 0; y < source.Shape.Height; y++)
        {
            for (int channel = 0; channel < source.Shape.Channels; channel++)
            {
                Span<float> row = source.Rows(y)[channel].First(source.Shape.Width);
                for (int x = 0; x < row.Length; x++)
                {
                    if (row[x] is not (>= Lowest and <= Highest))
                    {
                        throw new ArgumentException(
                            Invariant($"The sample at x = {x}, y = {y}, channel {channel} is {row[x]}, but samples must be in 0..1. {LikelyCause(row[x])}"),
                            nameof(source));
                    }
                }
            }
        }

        throw new ArgumentException("The picture changed while it was being read.", nameof(source));
    }

    private static string LikelyCause(float sample) => sample switch
    {
        > Highest and <= byte.MaxValue => "If the data is in 0–255, divide it by 255; if it is in 0–65535, by 65535; if it is HDR, tone-map it.",
        > Highest and <= ushort.MaxValue => "If the data is in 0–65535, divide it by 65535.",
        < Lowest and >= short.MinValue => "Was the data centred on its mean, or normalised for a neural network?",
        _ => "The likely cause is a division by zero or uninitialised memory.",
    };

    private readonly struct Pass(Job job) : IBandPass, IPixelKernel
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            var source = new PixelRows(job.Source, band.Scratch);
            Pass kernel = this;
            foreach (int y in band)
            {
                source.Scan(y, ref kernel);
            }
        }

        [MethodImpl(HotLoop)]
        public void Run<T>(RgbRows source, RgbRows destination, int start, int end) where T : struct, ILanes<T>
        {
            var check = default(SampleCheck<T>);
            for (int x = start; x < end; x += T.Count)
            {
                check.Add(Rgb<T>.Load(source, x));
            }

            if (!check.Passed)
            {
                Refuse(job.Source);
            }
        }
    }
}
