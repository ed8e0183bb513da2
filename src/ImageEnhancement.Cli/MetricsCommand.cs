using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using ImageEnhancement.IO;
using ImageEnhancement.Metrics;

namespace ImageEnhancement.Cli;

internal static class MetricsCommand
{
    private const int NameColumn = 34;

    private static readonly Argument<string> Original = new("original");
    private static readonly Argument<string> Enhanced = new("enhanced");
    private static readonly Option<bool> Json = new("--json") { Description = "Print JSON instead of a table." };

    public static Command Create()
    {
        var command = new Command("metrics", "Measure a picture before and after enhancement.")
        {
            Original,
            Enhanced,
            Json,
            PhotoFiles.Page,
            PhotoFiles.MaxMegapixels,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult arguments)
    {
        LoadOptions options = PhotoFiles.LoadOptionsOf(arguments);
        PlanarImage before = PhotoFiles.Load(arguments.GetRequiredValue(Original), options).ToPlanarImage();
        PlanarImage after = PhotoFiles.Load(arguments.GetRequiredValue(Enhanced), options).ToPlanarImage();
        JsonObject both = OfBoth(before, after);
        JsonObject original = OfOne(before);
        JsonObject enhanced = OfOne(after);
        if (arguments.GetValue(Json))
        {
            both["original"] = original;
            both["enhanced"] = enhanced;
            Console.WriteLine(both.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
            return;
        }

        foreach ((string name, JsonNode? value) in both)
        {
            Report.Line($"{name,-NameColumn}{Cell(value)}");
        }

        Report.Line("");
        Report.Line($"{"",-NameColumn}{"original",14}{"enhanced",14}");
        foreach ((string name, JsonNode? value) in original)
        {
            Report.Line($"{name,-NameColumn}{Cell(value)}{Cell(enhanced[name])}");
        }
    }

    private static JsonObject OfBoth(PlanarImage before, PlanarImage after)
    {
        SimilarityIndices indices = ImageMetrics.SimilarityIndices(before, after);
        return new()
        {
            ["psnr"] = ImageMetrics.Psnr(before, after),
            ["ssim"] = ImageMetrics.Ssim(before, after) is var ssim && double.IsNaN(ssim) ? null : ssim,
            ["lightnessOrderError"] = ImageMetrics.LightnessOrderError(before, after),
            ["lightnessOrderErrorAllPixels"] = ImageMetrics.LightnessOrderError(before, after, gridSize: null),
            ["luminanceIndex"] = indices.Luminance,
            ["contrastIndex"] = indices.Contrast,
            ["structureIndex"] = indices.Structure,
            ["entropyDifference"] = ImageMetrics.MeanEntropyDifference([(before, after)]),
        };
    }

    private static JsonObject OfOne(PlanarImage image)
    {
        VisualStatistics visual = ImageMetrics.VisualStatistics(image);
        ContrastPairs pairs = ImageMetrics.ContrastPairs(image);
        return new()
        {
            ["emee"] = ImageMetrics.Emee(image),
            ["emeePnae"] = ImageMetrics.Emee(image, blockSize: 8, alpha: 1),
            ["entropy"] = ImageMetrics.Entropy(image),
            ["mean"] = visual.Mean,
            ["meanBlockDeviation"] = visual.MeanBlockDeviation,
            ["visuallyOptimal"] = visual.IsVisuallyOptimal,
            ["edgeMean"] = pairs.EdgeMean,
            ["smoothMean"] = pairs.SmoothMean,
            ["contrastPairDistance"] = pairs.Distance,
        };
    }

    private static string Cell(JsonNode? value) =>
        value?.GetValueKind() == JsonValueKind.Number ? $"{(double)value,14:G6}" : $"{value?.ToString() ?? "n/a",14}";
}
