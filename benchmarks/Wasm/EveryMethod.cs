// Prints the least time, in milliseconds, that each method takes for a dark 1080p frame on one thread, in three formats.
using System.Diagnostics;
using ImageEnhancement;

const int Width = 1920, Height = 1080, Calls = 6;

var options = new EnhanceOptions { MaxDegreeOfParallelism = 1 };
var rgba = new PixelLayout(Width, Height, PixelFormat.Rgba32);
var nv12 = new YuvLayout(Width, Height, YuvFormat.Nv12);
var planar = new PlanarImage(Width, Height, 3);
var grain = new Random(1);
for (int i = 0; i < planar.Samples.Length; i++)
{
    (int x, int y, int channel) = (i % Width, i / Width % Height, i / (Width * Height));
    int patch = (x / 200 + y / 170) % 3 == 0 ? 40 : 0;
    planar.Samples[i] = (4 + x / 60 + y / 50 + 3 * channel + patch + grain.Next(7)) / 255f;
}

byte[] pixels = new byte[rgba.ByteCount];
planar.CopyTo(pixels, rgba);
byte[] frame = new byte[nv12.ByteCount];
for (int i = 0; i < frame.Length; i++)
{
    frame[i] = (byte)(i < Width * Height ? 16 + pixels[4 * i + 1] : 126 + grain.Next(5));
}

byte[] result = new byte[rgba.ByteCount];
var planarResult = new PlanarImage(Width, Height, 3);
foreach (string method in args.Length > 0 ? args : Enhancers.Names)
{
    IEnhancer enhancer = method == "tone" ? new ToneEnhancer { Exposure = 1, Shadows = 0.5 } : Enhancers.Create(method);
    double[] times =
    [
        Least(() => enhancer.Enhance(pixels, result, rgba, options)),
        Least(() => enhancer.Enhance(planar, planarResult, options)),
        Least(() => enhancer.Enhance(frame, result, nv12, options)),
    ];
    Console.WriteLine($"{method} {string.Join(' ', times)}");
}

static double Least(Action call) => Enumerable.Range(0, Calls).Min(_ =>
{
    long start = Stopwatch.GetTimestamp();
    call();
    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
});
