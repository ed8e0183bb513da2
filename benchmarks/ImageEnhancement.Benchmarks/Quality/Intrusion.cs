using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Something that is not the scene, and so must not change how the scene comes out.</summary>
/// <param name="Name">For the table.</param>
/// <param name="Set">The photos that it is added to.</param>
/// <param name="Margin">What it adds on each side.</param>
/// <param name="Tone">Of the margin.</param>
internal sealed record Intrusion(string Name, string Set, Size Margin = default, double Tone = 0)
{
    // The rows that may hold a caption or a lamp.
    private const int SkippedRows = 40;

    public static Intrusion[] All { get; } =
    [
        new("white border", "paired", new(16, 16), Tone: 1),
        new("timestamp", "paired") { Draw = picture =>
            picture.PutText("2026-01-02 03:04:05", new(12, 28), HersheyFonts.HersheySimplex, 0.7, Scalar.All(1), 2) },
        new("lamp", "paired") { Draw = picture => picture.Circle(400, 10, 25, new Scalar(1, 0.95, 0.8), thickness: -1) },
        new("tinted black level", "paired") { Draw = picture => Cv2.Add(picture, new Scalar(5 / 255.0, 2 / 255.0, 6 / 255.0), picture) },
        new("black bars", "good", new(160, 0)),
        new("white under alpha", "paired", new(150, 50), Tone: 1) { IsTransparent = true },
        new("black under alpha", "good", new(150, 50)) { IsTransparent = true },
    ];

    private Action<Mat>? Draw { get; init; }

    private bool IsTransparent { get; init; }

    public double PsnrAgainstPlainResult(IEnhancer enhancer, PlanarImage plain)
    {
        using Mat original = Looks.ToMat(plain);
        using Mat changed = new();
        Cv2.CopyMakeBorder(
            original, changed, Margin.Height, Margin.Height, Margin.Width, Margin.Width, BorderTypes.Constant, Scalar.All(Tone));
        Draw?.Invoke(changed);

        var scene = new Rect(Margin.Width, Margin.Height, plain.Width, plain.Height);
        PlanarImage result =
            PhotoSets.EnhanceToEightBits(enhancer, Looks.FromMat(changed), IsTransparent ? (x, y) => !scene.Contains(x, y) : null);
        return Looks.Psnr(Crop(result, scene), Crop(PhotoSets.EnhanceToEightBits(enhancer, plain), new(0, 0, plain.Width, plain.Height)));
    }

    private static PlanarImage Crop(PlanarImage image, Rect scene)
    {
        using Mat whole = Looks.ToMat(image);
        using Mat part = whole[scene.Top + SkippedRows, scene.Bottom, scene.Left, scene.Right];
        return Looks.FromMat(part);
    }
}
