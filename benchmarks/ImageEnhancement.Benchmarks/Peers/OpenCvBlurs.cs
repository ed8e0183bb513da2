using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>Gaussians of one plane. Large ones run on a shared chain of halved copies, and are enlarged bilinearly.</summary>
internal sealed class OpenCvBlurs(params double[] sigmas)
{
    // As few as the library itself keeps.
    private const double FewestPixelsPerSigma = 1.7;

    private readonly Mat[] levels = OpenCvSteps.Mats(16);
    private readonly Mat[] blurred = OpenCvSteps.Mats(sigmas.Length);

    public static OpenCvBlurs ForScales(params double[] scales) => new([.. scales.Select(scale => scale / Math.Sqrt(2))]);

    public void Apply(Mat plane, params Mat[] results)
    {
        levels[0] = plane;
        int made = 0;
        for (int i = 0; i < sigmas.Length; i++)
        {
            int level = Math.Max(Math.ILogB(sigmas[i] / FewestPixelsPerSigma), 0);
            for (; made < level; made++)
            {
                Cv2.Resize(
                    levels[made],
                    levels[made + 1],
                    new((levels[made].Width + 1) / 2, (levels[made].Height + 1) / 2),
                    0,
                    0,
                    InterpolationFlags.Area);
            }

            Blur(levels[level], sigmas[i], plane.Size(), level == 0 ? results[i] : blurred[i]);
            if (level > 0)
            {
                Cv2.Resize(blurred[i], results[i], plane.Size(), 0, 0, InterpolationFlags.Linear);
            }
        }
    }

    private static void Blur(Mat small, double sigma, Size full, Mat result)
    {
        // Shrinking adds a variance of 1/12 of a shrunken pixel, and enlarging 1/6.
        double Remainder(double shrink) => Math.Sqrt(sigma * sigma / (shrink * shrink) - (1 - 1 / (shrink * shrink)) / 4);
        double across = Remainder((double)full.Width / small.Width);
        double down = Remainder((double)full.Height / small.Height);
        int side = 2 * (int)Math.Ceiling(3 * Math.Max(across, down)) + 1;
        Cv2.GaussianBlur(small, result, new(side, side), across, down, BorderTypes.Reflect);
    }
}
