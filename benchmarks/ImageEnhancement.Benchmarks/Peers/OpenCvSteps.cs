using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>Steps that the composed peers share. Each writes into a Mat that lives from call to call.</summary>
internal static class OpenCvSteps
{
    public static readonly Mat NoMask = new();

    public static Mat[] Mats(int count) => [.. Enumerable.Range(0, count).Select(_ => new Mat())];

    public static void Luma(Mat[] rgb, Mat result)
    {
        Cv2.AddWeighted(rgb[0], 0.299, rgb[1], 0.587, 0, result);
        Cv2.ScaleAdd(rgb[2], 0.114, result, result);
    }

    public static void Affine(Mat plane, double gain, double offset, Mat result) => plane.ConvertTo(result, MatType.CV_32F, gain, offset);

    public static void AtMost(Mat plane, double top) => Cv2.Threshold(plane, plane, top, 0, ThresholdTypes.Trunc);

    public static void Saturate(Mat plane)
    {
        Cv2.Threshold(plane, plane, 0, 0, ThresholdTypes.Tozero);
        AtMost(plane, 1);
    }

    public static void ApplyGain(Mat[] source, Mat gain, Mat[] target)
    {
        for (int channel = 0; channel < 3; channel++)
        {
            Cv2.Multiply(source[channel], gain, target[channel]);
            AtMost(target[channel], 1);
        }
    }

    /// <summary>The bin, of those from <paramref name="low"/> to <paramref name="high"/>, that each share of the values reaches.</summary>
    public static int[] Percentiles(Mat plane, int bins, float low, float high, Mat histogram, params double[] shares)
    {
        Cv2.CalcHist([plane], [0], null, histogram, 1, [bins], [new Rangef(low, high)]);
        histogram.GetArray(out float[] counts);
        return Array.ConvertAll(shares, share =>
        {
            int bin = 0;
            for (double left = share * plane.Total() - counts[0]; left > 0 && bin < bins - 1; left -= counts[bin])
            {
                bin++;
            }

            return bin;
        });
    }
}
