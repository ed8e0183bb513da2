using System.Diagnostics;
using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using ImageEnhancement;
using static System.FormattableString;

namespace Playground;

/// <summary>What the page's worker calls. It holds one photo, as the browser decoded it.</summary>
[SupportedOSPlatform("browser")]
internal static partial class Engine
{
    private static byte[] pixels = [];
    private static PixelLayout layout;
    private static ToneEnhancer chosen = new();
    private static string code = "";
    private static TimeSpan elapsed;

    [JSExport]
    public static string[] Methods() => [.. Enhancers.Names];

    [JSExport]
    public static string Summary(string method) => Enhancers.Describe(method).Summary;

    /// <summary>Takes the bytes of a canvas, and has auto choose the sliders.</summary>
    [JSExport]
    public static void Open(byte[] rgba, int width, int height)
    {
        var shape = new PixelLayout(width, height, PixelFormat.Rgba32);
        chosen = new AutoEnhancer().Analyze(rgba, shape).Tone;
        (pixels, layout) = (rgba, shape);
    }

    /// <summary>Where auto put a slider.</summary>
    [JSExport]
    public static double Chosen(string slider) => slider switch
    {
        nameof(chosen.Exposure) => chosen.Exposure,
        nameof(chosen.Shadows) => chosen.Shadows,
        nameof(chosen.Highlights) => chosen.Highlights,
        nameof(chosen.Contrast) => chosen.Contrast,
        nameof(chosen.Blacks) => chosen.Blacks,
        nameof(chosen.Saturation) => chosen.Saturation,
        nameof(chosen.Vibrance) => chosen.Vibrance,
        _ => throw new ArgumentException($"There is no slider '{slider}'.", nameof(slider)),
    };

    [JSExport]
    public static byte[] Enhance(string method) =>
        Run(Enhancers.Create(method), $"""var enhancer = Enhancers.Create("{method}");""");

    /// <summary>Renders auto's choice, but for the sliders that were moved.</summary>
    [JSExport]
    public static byte[] Adjust(string[] sliders, double[] values, bool denoises)
    {
        double Value(string slider) => Array.IndexOf(sliders, slider) is >= 0 and var moved ? values[moved] : Chosen(slider);

        var tone = new ToneEnhancer(chosen)
        {
            Exposure = Value(nameof(chosen.Exposure)),
            Shadows = Value(nameof(chosen.Shadows)),
            Highlights = Value(nameof(chosen.Highlights)),
            Contrast = Value(nameof(chosen.Contrast)),
            Blacks = Value(nameof(chosen.Blacks)),
            Saturation = Value(nameof(chosen.Saturation)),
            Vibrance = Value(nameof(chosen.Vibrance)),
        };
        string settings = string.Join(", ", sliders.Select(slider => Invariant($"{slider} = {Value(slider)}")));
        return Run(denoises ? EnhancementPipeline.Create().Denoise().Then(tone) : tone, $$"""
            var chosen = new AutoEnhancer().Analyze(pixels, layout).Tone;
            var tone = {{(sliders.Length == 0 ? "chosen" : $"new ToneEnhancer(chosen) {{ {settings} }}")}};
            var enhancer = {{(denoises ? "EnhancementPipeline.Create().Denoise().Then(tone)" : "tone")}};
            """);
    }

    /// <summary>The C# that gives the last result.</summary>
    [JSExport]
    public static string Code() => code;

    /// <summary>What the last result took.</summary>
    [JSExport]
    public static double Milliseconds() => elapsed.TotalMilliseconds;

    // The page calls the members above, and never this.
    private static void Main()
    {
    }

    private static byte[] Run(IEnhancer enhancer, string codeThatMakesIt)
    {
        byte[] result = new byte[pixels.Length];
        long start = Stopwatch.GetTimestamp();
        enhancer.Enhance(pixels, result, layout);
        elapsed = Stopwatch.GetElapsedTime(start);
        code = $"""
            var layout = new PixelLayout({layout.Width}, {layout.Height}, PixelFormat.Rgba32);
            {codeThatMakesIt}
            enhancer.Enhance(pixels, pixels, layout);
            """;
        return result;
    }
}
