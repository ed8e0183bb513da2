using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.IO;
using MathNet.Numerics.Statistics;
using NetVips;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>12-megapixel JPEGs in turn on one thread, as a server gets them, beside plain NetVips.</summary>
internal static class ServerTable
{
    /// <summary>Has a new process of this program print the result of <see cref="PeakMegabytes"/>.</summary>
    public const string PeakCommand = "peak";

    private const int Photos = 20;

    private static readonly EnhanceOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    private static readonly Dictionary<string, Action<byte[]>> Jobs = new()
    {
        ["NetVips: decode, then encode"] = file => Recode(file, holdsPicture: true),
        ["NetVips: both at once, streaming"] = file => Recode(file, holdsPicture: false),
        ["load and save"] = file => Serve(file, enhances: false),
        ["load, auto and save"] = file => Serve(file, enhances: true),
        ["the same, never disposed"] = file =>
            Photo.Load(new MemoryStream(file)).Enhance(new AutoEnhancer(), OneThread).Save(Stream.Null, PhotoFormat.Jpeg),
    };

    public static Table Measure() => Programs.InTemporaryFolder(folder =>
    {
        string path = Path.Combine(folder, "dark.jpg");
        WriteDarkPhoto(path);
        byte[] file = File.ReadAllBytes(path);
        NetVips.NetVips.Concurrency = 1;
        double[][] rounds =
            [.. Enumerable.Range(0, Photos).Select(_ => Jobs.Values.Select(job => Elapsed.Milliseconds(() => job(file))).ToArray())];

        var table = new Table("job", "ms a photo", "over the first", $"peak of {Photos}, MB");
        foreach ((int job, string name) in Jobs.Keys.Index())
        {
            double over = rounds.Select(round => round[job] / round[0]).Median();
            string peak = Programs.Run(Programs.Self, PeakCommand, name, path);
            table.Add(name, $"{rounds.Select(round => round[job]).Median():0}", $"{over:0.00}", peak);
        }

        return table;
    });

    public static void WriteDarkPhoto(string path)
    {
        using Photo photo = Photo.FromPlanarImage(Frames.Picture(4000, 3000, content: Content.NoisyPhoto));
        photo.Save(path);
    }

    public static long PeakMegabytes(string job, string path)
    {
        NetVips.NetVips.Concurrency = 1;
        byte[] file = File.ReadAllBytes(path);
        for (int i = 0; i < Photos; i++)
        {
            Jobs[job](file);
        }

        return Machine.PeakMegabytes;
    }

    /// <summary>Streaming overlaps the two on two cores, but leaves no picture to measure before it is rendered.</summary>
    private static void Recode(byte[] file, bool holdsPicture)
    {
        using Image image = Image.JpegloadBuffer(file, access: Enums.Access.Sequential);
        using Image? held = holdsPicture ? image.CopyMemory() : null;
        (held ?? image).JpegsaveBuffer(q: new SaveOptions().Quality);
        held?.Invalidate();
        image.Invalidate();
    }

    private static void Serve(byte[] file, bool enhances)
    {
        using Photo photo = Photo.Load(new MemoryStream(file));
        using Photo? clear = enhances ? photo.Enhance(new AutoEnhancer(), OneThread) : null;
        (clear ?? photo).Save(Stream.Null, PhotoFormat.Jpeg);
    }
}
