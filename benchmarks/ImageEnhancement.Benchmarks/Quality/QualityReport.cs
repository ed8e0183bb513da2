using ImageEnhancement.Metrics;
using OpenCvSharp;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Scores a method on every set of photos, and denoise on its own two. Figures are means over a set.</summary>
internal static class QualityReport
{
    // Intrusions are tried on every third photo.
    private const int Stride = 3;
    private const int JpegQuality = 75;

    /// <summary>The rows that help a user to choose. The rest are for whoever changes a method.</summary>
    public static Table ForTheManual(Table scores) => scores.Where(figure =>
        figure.StartsWith("everyday", StringComparison.Ordinal) || figure.StartsWith("hard", StringComparison.Ordinal)
        || figure.Contains("haze") || figure.Contains("dB") || (figure.Contains("PSNR") && !figure.Contains("plain result")));

    public static Table Of(PhotoSets photos, IEnhancer method, IEnhancer denoise)
    {
        var table = new Table("figure", "score");
        void Add(string set, IEnhancer enhancer, params (string Name, Func<PhotoPair, PlanarImage, double> Of)[] figures) =>
            AddRows(table, photos[set], [.. figures.Select(figure => figure.Name)], pair =>
            {
                PlanarImage result = PhotoSets.EnhanceToEightBits(enhancer, pair.Input);
                return [.. figures.Select(figure => figure.Of(pair, result))];
            });

        AddHarm(table, photos["everyday"], "everyday", method);
        AddHarm(table, photos["hard"], "hard", method);
        Add(
            "everyday",
            method,
            ("everyday: percent whose blacks turn milky", (pair, result) => Harm.OfLook(pair.Input, result).IsMilky ? 100 : 0),
            ("everyday: percent whose whites are dulled", (pair, result) => Harm.OfLook(pair.Input, result).IsDulled ? 100 : 0));
        Add("retouched", method, ("retouched: PSNR", Psnr), ("retouched: PSNR of doing nothing", (pair, _) => Psnr(pair, pair.Input)));
        foreach (string set in (string[])["paired", "under", "over"])
        {
            Add(set, method, ($"{set}: PSNR", Psnr), ($"{set}: SSIM", Ssim), ($"{set}: colour error", ColourError));
        }

        Add(
            "backlit",
            method,
            ("backlit: PSNR", Psnr),
            ("backlit: shadows' brightness over the twin's", (pair, result) => InShadows(pair, result, Looks.Luma)),
            ("backlit: shadows' texture over the twin's", (pair, result) => InShadows(pair, result, Looks.Texture)));
        Add("good", method, ("good: PSNR against the input", Psnr));
        Add("night", method, ("night: level of the darkest fifth", DarkestFifth), ("night: percent newly white", NewlyWhite));
        foreach (Intrusion intrusion in Intrusion.All)
        {
            string name = $"{intrusion.Name}: PSNR against the plain result";
            AddRows(table, Some(photos[intrusion.Set]), [name], pair => [intrusion.PsnrAgainstPlainResult(method, pair.Input)]);
        }

        AddRows(table, Some(photos["paired"]), ["dark JPEG: blockiness"], pair =>
            [Looks.Blockiness(PhotoSets.EnhanceToEightBits(method, Compressed(pair.Input)))]);
        Add("noisy", denoise, ("denoise, noisy: dB gained", (pair, result) => Psnr(pair, result) - Psnr(pair, pair.Input)));
        AddHarm(table, photos["everyday"], "denoise, everyday", denoise);
        return table;
    }

    public static Table OfDehazing(PhotoSets photos)
    {
        var table = new Table("figure", "score");
        static PlanarImage Result(PhotoPair pair) => PhotoSets.EnhanceToEightBits(new DehazeEnhancer(), pair.Input);
        AddRows(table, photos["hazy"], ["simulated haze: PSNR", "simulated haze: SSIM"], pair =>
            Result(pair) is var result ? [Psnr(pair, result), Ssim(pair, result)] : []);
        AddRows(table, photos["haze"], ["real haze: texture gained in the hazier half", "real haze: brightness kept"], pair =>
        {
            PlanarImage result = Result(pair);
            bool[] hazier = Looks.HazierHalf(pair.Input);
            double texture = Looks.MeanWhere(Looks.Texture(result), hazier) / Looks.MeanWhere(Looks.Texture(pair.Input), hazier);
            return [texture, result.Samples.ToArray().Average() / pair.Input.Samples.ToArray().Average()];
        });
        AddRows(table, photos["good"], ["clear photos: PSNR against the input"], pair => [Psnr(pair, Result(pair))]);
        return table;
    }

    private static void AddHarm(Table table, PhotoPair[] pairs, string name, IEnhancer enhancer) =>
        AddRows(table, pairs, [$"{name}: percent of pictures harmed"], pair =>
            [Harm.IsDone(pair.Input, PhotoSets.EnhanceToEightBits(enhancer, pair.Input)) ? 100 : 0]);

    private static void AddRows(Table table, PhotoPair[] pairs, string[] names, Func<PhotoPair, double[]> figuresOf)
    {
        double[][] figures = [.. pairs.AsParallel().AsOrdered().Select(figuresOf)];
        for (int i = 0; i < names.Length; i++)
        {
            double mean = figures.Average(row => row[i]);
            table.Add(names[i], names[i].Contains("PSNR") || names[i].Contains("percent") ? $"{mean:0.0}" : $"{mean:0.00}");
        }
    }

    private static PhotoPair[] Some(PhotoPair[] pairs) => [.. pairs.Where((_, index) => index % Stride == 0)];

    private static double Psnr(PhotoPair pair, PlanarImage result) => Looks.Psnr(pair.Twin, result);

    private static double Ssim(PhotoPair pair, PlanarImage result) => ImageMetrics.Ssim(pair.Twin, result);

    private static double ColourError(PhotoPair pair, PlanarImage result) =>
        Looks.ColourError(Looks.Chroma(pair.Twin), Looks.Chroma(result));

    private static double InShadows(PhotoPair pair, PlanarImage result, Func<PlanarImage, float[]> measure)
    {
        bool[] shadows = Looks.Shadows(pair.Input);
        return Looks.MeanWhere(measure(result), shadows) / Looks.MeanWhere(measure(pair.Twin), shadows);
    }

    private static double DarkestFifth(PhotoPair pair, PlanarImage result) =>
        255 * Looks.MeanWhere(Looks.Luma(result), Looks.DarkestFifth(pair.Input));

    private static double NewlyWhite(PhotoPair pair, PlanarImage result) =>
        Looks.Luma(result).Zip(Looks.Luma(pair.Input), (after, before) => after > 0.92 && before < 0.8 ? 100 : 0).Average();

    private static PlanarImage Compressed(PlanarImage image)
    {
        using Mat floats = Looks.ToMat(image);
        using Mat bytes = new();
        floats.ConvertTo(bytes, MatType.CV_8UC3, 255);
        Cv2.CvtColor(bytes, bytes, ColorConversionCodes.RGB2BGR);
        using Mat decoded =
            Cv2.ImDecode(bytes.ImEncode(".jpg", new ImageEncodingParam(ImwriteFlags.JpegQuality, JpegQuality)), ImreadModes.Color);
        Cv2.CvtColor(decoded, decoded, ColorConversionCodes.BGR2RGB);
        return Looks.FromMat(decoded);
    }
}
