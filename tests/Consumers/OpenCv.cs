// The manual's OpenCvSharp recipe. CI builds it outside the checkout, since its native library loads on Linux x64 alone.
using ImageEnhancement;
using OpenCvSharp;

(MatType Type, double White)[] kinds =
[
    (MatType.CV_8UC1, 255), (MatType.CV_8UC3, 255), (MatType.CV_8UC4, 255),
    (MatType.CV_16UC1, 65535), (MatType.CV_16UC3, 65535), (MatType.CV_32FC3, 1),
];
string[] wrong = [.. kinds.Where(kind => !EnhancesOnlyAPart(kind.Type, kind.White)).Select(kind => kind.Type.ToString())];
Console.WriteLine($"{kinds.Length - wrong.Length} kinds of Mat are right. {string.Join(", ", wrong)}");
return wrong.Length;

static bool EnhancesOnlyAPart(MatType type, double white)
{
    float[] blueGreenRed = type.Channels == 1 ? [0.2f] : [0.4f, 0.2f, 0.0f];
    var pixel = new PlanarImage(1, 1, blueGreenRed.Length);
    blueGreenRed.CopyTo(pixel.Samples);
    pixel.Samples.Reverse();
    float expectedBlue = new PnaeEnhancer().Enhance(pixel).Samples[^1];

    using var mat = new Mat(40, 50, type, new Scalar(blueGreenRed[0] * white, 0.2 * white, 0, white));
    using Mat part = mat[new Rect(20, 10, 30, 30)], beside = mat[new Rect(0, 0, 20, 40)];
    Enhance(part, new PnaeEnhancer());
    return Math.Abs(part.Mean().Val0 / white - expectedBlue) < 1 / 255.0 && Math.Abs(beside.Mean().Val0 / white - blueGreenRed[0]) < 1e-4;
}

static unsafe void Enhance(Mat mat, IEnhancer enhancer)
{
    PixelFormat format = (mat.Depth(), mat.Channels()) switch
    {
        (MatType.CV_8U, 1) => PixelFormat.Gray8,
        (MatType.CV_8U, 3) => PixelFormat.Bgr24,
        (MatType.CV_8U, 4) => PixelFormat.Bgra32,
        (MatType.CV_16U, 1) => PixelFormat.Gray16,
        (MatType.CV_16U, 3) => PixelFormat.Bgr48,
        (MatType.CV_32F, 3) => PixelFormat.BgrFloat,
        _ => throw new NotSupportedException($"Convert {mat.Type()} to CV_8UC3 first."),
    };

    var layout = new PixelLayout(mat.Width, mat.Height, format, (int)mat.Step());
    var pixels = new Span<byte>(mat.DataPointer, checked((int)layout.ByteCount));
    enhancer.Enhance(pixels, pixels, layout);
    GC.KeepAlive(mat);
}
