using System.Numerics;
using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Five ways in which an enhancer can spoil one picture. Each may cover only so much of it. No twin is needed.</summary>
internal static class Harm
{
    private const int LongestSide = 512;
    private const double Level = 1 / 255.0;

    public static bool IsDone(PlanarImage original, PlanarImage enhanced)
    {
        var before = new View(original);
        var after = new View(enhanced);
        bool Covers(double percent, Func<int, bool> isSpoiled) =>
            100.0 * Enumerable.Range(0, before.Luma.Length).Count(isSpoiled) / before.Luma.Length > percent;

        float[] energy = before.Blurred([.. before.Detail.Select(detail => detail * detail)], sigma: 4);
        float[] kept = before.Blurred([.. before.Detail.Zip(after.Detail, (old, now) => old * now)], sigma: 4);
        bool hasLight = before.Tone.Order().ElementAt((int)(0.97 * before.Tone.Length)) > 0.25;

        bool LosesDetail(int i) => Math.Sqrt(energy[i]) > 1.5 * Level && 2 * kept[i] < energy[i];
        bool Burns(int i) => before.Luma[i] < 0.75 && after.Luma[i] > 0.93;
        bool IsCrushed(int i) => after.Tone[i] < Math.Min(0.2, Math.Min(before.Tone[i] / 2, before.Tone[i] - 0.04));
        bool IsFogged(int i) => hasLight && before.Tone[i] < 4 * Level && after.Tone[i] > 30 * Level;
        bool IsTinted(int i) => before.Tone[i] > 12 * Level && after.Tone[i] > 0.9 * before.Tone[i]
            && NewColour(before.ChromaAt(i) * (after.Tone[i] / before.Tone[i]), after.ChromaAt(i)) > 10 * Level;

        return Covers(5, LosesDetail) || Covers(2, Burns) || Covers(5, IsCrushed) || Covers(10, IsFogged) || Covers(10, IsTinted);
    }

    /// <summary>Two faults of look, which spoil no detail.</summary>
    public static (bool IsMilky, bool IsDulled) OfLook(PlanarImage original, PlanarImage enhanced)
    {
        float[] before = new View(original, LongestSide / 2).Luma;
        float[] after = new View(enhanced, LongestSide / 2).Luma;
        static double Darkest(float[] luma) => luma.Order().ElementAt(luma.Length / 100);
        int dulled = before.Zip(after).Count(pixel => pixel.First > 0.6 && pixel.Second < 0.8 * pixel.First);
        return (Darkest(after) > Math.Max(Darkest(before) + 6 * Level, 20 * Level), 10 * dulled > before.Length);
    }

    /// <summary>A colour may fade, or grow by 60%. This is the distance from that line.</summary>
    private static float NewColour(Vector2 expected, Vector2 found)
    {
        float growth = Vector2.Dot(expected, found) / (expected.LengthSquared() + 1e-8f);
        return (found - Math.Clamp(growth, 0, 1.6f) * expected).Length();
    }

    /// <summary>A picture at the size at which it is judged.</summary>
    private sealed class View
    {
        private readonly PlanarImage image;
        private readonly float[][] colours;

        public View(PlanarImage whole, int longestSide = LongestSide)
        {
            using Mat picture = Looks.ToMat(whole);
            double scale = Math.Min((double)longestSide / Math.Max(whole.Width, whole.Height), 1);
            Cv2.Resize(picture, picture, default, scale, scale, InterpolationFlags.Area);
            image = Looks.FromMat(picture);
            Luma = Looks.Luma(image);
            Tone = Blurred(Luma, sigma: 3);
            Detail = [.. Blurred(Luma, sigma: 0.7).Zip(Blurred(Luma, sigma: 2.5), (fine, coarse) => fine - coarse)];
            colours = [.. image.Samples.ToArray().Chunk(Luma.Length).Select(channel => Blurred(channel, sigma: 3))];
        }

        public float[] Luma { get; }

        public float[] Tone { get; }

        public float[] Detail { get; }

        public Vector2 ChromaAt(int i) =>
            new(colours[0][i] - colours[1][i], (colours[0][i] + colours[1][i]) / 2 - colours[2][i]);

        public float[] Blurred(float[] plane, double sigma)
        {
            float[] result = new float[plane.Length];
            var target = new ImageSpan(result, image.Width, image.Height, 1);
            Convolution.Gaussian(new(plane, image.Width, image.Height, 1), target, sigma, new() { MaxDegreeOfParallelism = 1 });
            return result;
        }
    }
}
