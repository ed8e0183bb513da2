using OpenCvSharp;
using static ImageEnhancement.Benchmarks.Peers.OpenCvSteps;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>AINDANE and PNAE from OpenCV's calls.</summary>
internal sealed class OpenCvLocalMethods(Mat[] source, Mat[] target)
{
    private const double Tiny = 1e-6;

    private readonly OpenCvBlurs blurs = OpenCvBlurs.ForScales(5, 20, 120);
    private readonly Mat[] planes = Mats(6);
    private readonly Mat[] surrounds = Mats(3);

    public void Aindane()
    {
        Mat i = planes[0];
        Mat log = planes[1];
        Mat a = planes[2];
        Mat b = planes[3];
        Mat levels = planes[4];
        Mat histogram = planes[5];
        Luma(source, i);
        i.ConvertTo(levels, MatType.CV_8U, 255);
        double z = Math.Clamp((Percentiles(levels, 256, 0, 256, histogram, 0.1)[0] - 50) / 100.0, 0, 1);
        Cv2.MeanStdDev(levels, out _, out Scalar deviation);
        double p = Math.Clamp((27 - 2 * deviation.Val0) / 7, 1, 3);

        Affine(i, 1, Tiny, i);
        blurs.Apply(i, surrounds);

        // Eq. 3, with one logarithm for both powers.
        Cv2.Log(i, log);
        Affine(log, 0.75 * z + 0.25, 0, a);
        Cv2.Exp(a, a);
        Affine(log, 2 - z, 0, b);
        Cv2.Exp(b, b);
        Cv2.AddWeighted(a, 0.5, b, 0.5, 0.2 * (1 - z), a);
        Cv2.ScaleAdd(i, -0.2 * (1 - z), a, a);
        Cv2.Log(a, log);

        // Eq. 11–13, with the power of the centre taken out of the loop.
        Cv2.Divide(log, Raised(i, p, a), log);
        foreach (Mat surround in surrounds)
        {
            Cv2.Multiply(Raised(surround, p, surround), log, surround);
            Cv2.Exp(surround, surround);
        }

        Cv2.Add(surrounds[0], surrounds[1], a);
        Cv2.Add(a, surrounds[2], a);
        Cv2.Divide(a, i, a, 1 / 3.0);
        ApplyGain(source, a, target);
    }

    public void Pnae()
    {
        Mat i = planes[0];
        Mat mean = planes[1];
        Mat p = planes[2];
        Mat a = planes[3];
        Luma(source, i);
        Affine(i, 1, Tiny, i);
        Cv2.GaussianBlur(i, mean, new(3, 3), 1, 1, BorderTypes.Reflect);

        // Eq. 6, rearranged to 0.3 + 0.102 / (1.01 − mean).
        Affine(mean, -1, 1.01, p);
        Cv2.Divide(0.102, p, p);
        Affine(p, 1, 0.3, p);

        // Eq. 12: I^p (r + p r − p).
        Cv2.Log(i, a);
        Cv2.Multiply(a, p, a);
        Cv2.Exp(a, a);
        Cv2.Divide(i, mean, mean);
        Cv2.AccumulateProduct(mean, p, mean, null!);
        Cv2.Subtract(mean, p, mean);
        Cv2.Multiply(a, mean, a);
        Saturate(a);

        Affine(a, 1, 0.01, a);
        Affine(i, 1, 0.01, i);
        Cv2.Divide(a, i, a);
        ApplyGain(source, a, target);
    }

    private static Mat Raised(Mat plane, double power, Mat room)
    {
        if (power == 1)
        {
            return plane;
        }

        Cv2.Pow(plane, power, room);
        return room;
    }
}
