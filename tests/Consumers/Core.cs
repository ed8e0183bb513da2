// A user's program, which CI publishes with Native AOT, and compiles against each release. Every method must change a dark ramp
// with a colour cast (dehaze gets a veiled one), and the FFT must keep it.
using ImageEnhancement;
using ImageEnhancement.Metrics;

var layout = new PixelLayout(400, 300, PixelFormat.Rgb24);
var random = new Random(1);
byte[] dark = [.. Enumerable.Range(0, (int)layout.ByteCount).Select(i => (byte)(i % 1200 / 30 + i % 3 * 4 + random.Next(24)))];
byte[] result = new byte[dark.Length];
foreach (string name in Enhancers.Names)
{
    byte[] input = name == "dehaze" ? [.. dark.Select(level => (byte)(level + 120))] : dark;
    IEnhancer method = Enhancers.Create(name, name == "tone" ? [new("exposure", "1")] : []);
    new VideoEnhancer(method).Enhance(input, result, layout);
    if (result.SequenceEqual(input) || result.All(level => level == result[0]))
    {
        Console.Error.WriteLine($"{name} did nothing useful.");
        return 1;
    }
}

float[] impulse = new float[301 * 301];
impulse[impulse.Length / 2] = 1;
PlanarImage image = PlanarImage.FromPixels(dark, layout), filtered = new(400, 300, 3);
Convolution.Convolve(image, filtered, impulse, 301, 301);
Console.WriteLine($"{Enhancers.Names.Count} methods ran.");
return ImageMetrics.Psnr(image, filtered) > 100 ? 0 : 1;
