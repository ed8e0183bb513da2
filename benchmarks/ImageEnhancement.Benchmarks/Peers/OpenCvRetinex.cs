using OpenCvSharp;
using static ImageEnhancement.Benchmarks.Peers.OpenCvSteps;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>MSRCR and MSRIF from OpenCV's calls.</summary>
internal sealed class OpenCvRetinex(Mat[] source, Mat[] target)
{
    private const double OneLevel = 1 / 255.0;

    private readonly OpenCvBlurs blurs = OpenCvBlurs.ForScales(15, 80, 250);
    private readonly Mat[] planes = Mats(6);
    private readonly Mat[] surrounds = Mats(3);
    private readonly Mat[] small = Mats(6);

    // MSRIF's weights depend on one level each, so they are looked up, already divided by their sum.
    private readonly Mat[] byLuma = WeightTables(y => [Bell(y, 32), Bell(y, 96), Bell(y, 160), Math.Max(Bell(y, 32), Bell(y, 224))]);
    private readonly Mat[] byEdge = WeightTables(g =>
    {
        double w1 = Bell(Math.Min(g, 128), 128);
        double w2 = Math.Max(w1, Bell(g, 96));
        return [1 - w1, w1, w2, Math.Max(w2, Bell(g, 64))];
    });

    public void Msrcr()
    {
        Mat logTotal = planes[0];
        Mat channel = planes[1];
        Mat retinex = surrounds[0];
        Cv2.Add(source[0], source[1], logTotal);
        Cv2.AddWeighted(logTotal, 1 / 125.0, source[2], 1 / 125.0, 3 * OneLevel / 125, logTotal);
        Cv2.Log(logTotal, logTotal);
        for (int c = 0; c < 3; c++)
        {
            // The three scales share one logarithm, as a product.
            Affine(source[c], 1, OneLevel, channel);
            blurs.Apply(channel, surrounds);
            Cv2.Multiply(retinex, surrounds[1], retinex);
            Cv2.Multiply(retinex, surrounds[2], retinex);
            Cv2.Log(retinex, retinex);
            Cv2.Log(channel, channel);
            Cv2.ScaleAdd(retinex, -1 / 3.0, channel, retinex);
            Cv2.Subtract(channel, logTotal, channel);
            Cv2.Multiply(retinex, channel, target[c]);
            Stretch(target[c]);
        }
    }

    public void Msrif()
    {
        Mat y = planes[0];
        Mat raised = planes[1];
        Mat a = planes[2];
        Mat b = planes[3];
        Mat fused = planes[4];
        Mat levels = small[2];
        Mat edges = small[3];
        Mat lowest = small[4];
        Luma(source, y);
        Affine(y, 1, OneLevel, raised);
        blurs.Apply(raised, surrounds);
        foreach (Mat scale in surrounds)
        {
            Cv2.Divide(raised, scale, scale);
            Cv2.Log(scale, scale);
            Stretch(scale);
        }

        y.ConvertTo(levels, MatType.CV_8U, 255);
        Cv2.Dilate(levels, edges, null);
        Cv2.Erode(levels, lowest, null);
        Cv2.Subtract(edges, levels, edges);
        Cv2.Subtract(levels, lowest, lowest);
        Cv2.Max(edges, lowest, edges);

        for (int layer = 0; layer < 4; layer++)
        {
            Cv2.LUT(levels, byLuma[layer], a);
            Cv2.LUT(edges, byEdge[layer], b);
            Cv2.Add(a, b, a);
            if (layer == 0)
            {
                Cv2.Multiply(a, y, fused);
            }
            else
            {
                Cv2.AccumulateProduct(a, surrounds[layer - 1], fused, null!);
            }
        }

        // Eq. 19–21, as channel × gain + offset.
        Cv2.AddWeighted(fused, 0.5, y, -0.5, 0, b);
        Affine(y, 1, 1e-6, y);
        Cv2.Divide(b, y, a);
        Affine(a, 1, 1, a);
        for (int c = 0; c < 3; c++)
        {
            Cv2.Multiply(source[c], a, target[c]);
            Cv2.Add(target[c], b, target[c]);
            Saturate(target[c]);
        }
    }

    private static double Bell(double level, double centre) => Math.Exp(-(level - centre) * (level - centre) / (2 * 32 * 32));

    private static Mat[] WeightTables(Func<double, double[]> weights) =>
        [.. Enumerable.Range(0, 4).Select(layer =>
            Mat.FromArray(Enumerable.Range(0, 256).Select(level => (float)(weights(level)[layer] / weights(level).Sum() / 2))))];

    /// <summary>Takes the percentiles from a ninth of the pixels, where the library ranks them all.</summary>
    private void Stretch(Mat plane)
    {
        const int Bins = 8192;
        Mat sample = small[0];
        Mat histogram = small[1];
        Cv2.Resize(plane, sample, new(plane.Width / 3, plane.Height / 3), 0, 0, InterpolationFlags.Nearest);
        Cv2.MinMaxLoc(sample, out double min, out double max);
        double binWidth = (max - min) / (Bins - 1);
        int[] bins = Percentiles(sample, Bins, (float)min, (float)(max + binWidth), histogram, 0.01, 0.99);
        double low = min + (bins[0] + 0.5) * binWidth;
        double gain = 1 / ((bins[1] - bins[0]) * binWidth);
        Affine(plane, gain, -low * gain, plane);
        Saturate(plane);
    }
}
