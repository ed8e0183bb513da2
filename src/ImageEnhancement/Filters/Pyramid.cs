using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement.Filters;

/// <summary>A plane at ever smaller sizes, each made when it is first needed.</summary>
internal readonly struct Pyramid
{
    private const int MaxLevels = 24;

    // With a deviation of fewer shrunken pixels than this, aliasing shows in the dark beside bright lights.
    private const double FewestPixelsPerSigma = 1.7;

    private readonly Row<Plane<float>> levels;
    private readonly int width;
    private readonly int height;

    /// <summary>Either plane may be null: the half-size one to have it made, the full-size one if it is never asked for.</summary>
    public Pyramid(Job job, Plane<float> fullSize, Plane<float> halfSize)
    {
        width = job.Width;
        height = job.Height;
        levels = job.Scratch.TakeZeroed<Plane<float>>(MaxLevels);
        levels[0] = fullSize;
        levels[1] = halfSize;
    }

    /// <summary>The smallest level that can carry a Gaussian of this many pixels.</summary>
    public static int LevelFor(double sigma) => Math.Clamp(Math.ILogB(sigma / FewestPixelsPerSigma), 0, MaxLevels - 1);

    public Plane<float> Level(Job job, int level)
    {
        if (level == 2 && levels[2].IsNull && levels[1].IsNull && Quartering.Suits(levels[0]))
        {
            levels[2] = Quartering.Apply(job, levels[0]);
        }
        else if (levels[level].IsNull)
        {
            Plane<float> larger = Level(job, level - 1);
            bool shrinks = Halving.Half(larger.Width) < larger.Width || Halving.Half(larger.Height) < larger.Height;
            levels[level] = shrinks ? new Halving(larger.Width, larger.Height, job.Scratch).Apply(job, larger) : larger;
        }

        return levels[level];
    }

    /// <summary>The full-size plane under a Gaussian, at a cost that does not grow with <paramref name="sigma"/>.</summary>
    public Surround Blur(Job job, double sigma) => Blur(job, sigma, width, height);

    /// <summary>The same at the size of a level that is fine enough for it.</summary>
    public Surround Blur(Job job, double sigma, int toWidth, int toHeight)
    {
        int level = LevelFor(sigma);
        Taps across = Remainder(job, sigma, width, level, toWidth);
        Taps down = Remainder(job, sigma, height, level, toHeight);
        return new(Level(job, level), across, down, toWidth, toHeight, job.Scratch);
    }

    /// <summary>The blur that is left to do along one axis, after what shrinking and enlarging add.</summary>
    private static Taps Remainder(Job job, double sigma, int length, int level, int enlarged)
    {
        double variance = sigma * sigma;
        double pixelSize = 1;
        int shrunk = length;
        for (int i = 0; i < level; i++)
        {
            int larger = shrunk;
            shrunk = Halving.Half(shrunk);
            pixelSize = (double)length / shrunk;
            variance -= Resampler.Variance(larger, shrunk) * pixelSize * pixelSize;
        }

        variance = variance / (pixelSize * pixelSize) - Resampler.Variance(shrunk, enlarged);
        return Taps.WholeGaussian(job.Scratch, Math.Sqrt(variance), shrunk);
    }
}
