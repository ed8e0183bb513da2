using System.Numerics;

namespace ImageEnhancement.Cli.Video;

/// <summary>The usual rate of a clip, which encoders go by, or that of a clock. Each frame still has its own time.</summary>
internal readonly record struct FrameRate(int Frames, int Seconds)
{
    private const double Usual = 30;
    private const double Tolerance = 0.2;

    public double PerSecond => (double)Frames / Seconds;

    public FrameRate Reduced
    {
        get
        {
            int common = (int)BigInteger.GreatestCommonDivisor(Frames, Seconds);
            return new(Frames / common, Seconds / common);
        }
    }

    /// <summary>The first declared rate that the frames bear out, or else theirs. Browsers declare 1000, or nothing.</summary>
    public static FrameRate Of(IEnumerable<double> times, params double[] declared)
    {
        double[] ordered = [.. times.Order().Distinct()];
        double[] gaps = [.. ordered.Zip(ordered.Skip(1), (before, after) => after - before).Order()];

        // The mean of the middle half, since times in milliseconds make 33, 33 and 34 of one rate.
        double? measured = gaps.Length < 2 ? null : 1 / gaps[(gaps.Length / 4)..^(gaps.Length / 4)].Average();
        double rate = declared.Where(one => measured is null || Math.Abs(one / measured.Value - 1) < Tolerance)
            .Append(measured is > 10 ? Math.Round(measured.Value) : measured ?? 0)
            .Append(Usual)
            .First(one => one is >= 0.01 and <= 10_000);
        bool isNtsc = Math.Abs(rate * 1.001 - Math.Round(rate * 1.001)) < 1e-4 && rate != Math.Round(rate);
        return new((int)Math.Round(rate * (isNtsc ? 1001 : 1000)), isNtsc ? 1001 : 1000);
    }
}
