using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Peers;

/// <summary>
/// The usual way to clear a page: divide each channel by its closing. The closing runs on a small copy, and the black point rides
/// on the division. It does less than the library, which also keeps figures and deepens ink.
/// </summary>
internal sealed class OpenCvDocument(Mat[] source, Mat[] target)
{
    private const double Reduction = 1 / 6.0;
    private const double White = 0.89;
    private const double Black = 0.15;

    private readonly Mat square = Cv2.GetStructuringElement(MorphShapes.Rect, new(5, 5));
    private readonly Mat[] work = OpenCvSteps.Mats(2);

    public void Run()
    {
        Mat small = work[0];
        Mat gains = work[1];
        for (int channel = 0; channel < source.Length; channel++)
        {
            Cv2.Resize(source[channel], small, default, Reduction, Reduction, InterpolationFlags.Linear);
            Cv2.MorphologyEx(small, small, MorphTypes.Close, square);
            Cv2.Divide(1 / (White - Black), small, small);
            Cv2.Resize(small, gains, source[channel].Size());
            target[channel].SetTo(-Black / (White - Black));
            Cv2.AccumulateProduct(source[channel], gains, target[channel], OpenCvSteps.NoMask);
            OpenCvSteps.Saturate(target[channel]);
        }
    }
}
