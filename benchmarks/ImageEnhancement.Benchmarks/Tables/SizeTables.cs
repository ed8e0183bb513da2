using ImageEnhancement.Benchmarks.Timing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>Time and memory a pixel, from a video frame to a large photo.</summary>
internal static class SizeTables
{
    private static readonly (int Width, int Height)[] Sizes = [(1920, 1080), (4000, 3000), (5472, 3648), (8000, 6000)];

    private static IEnumerable<string> Headings => Sizes.Select(size => $"{size.Width * size.Height / 1e6:0} MP").Prepend("method");

    public static Table Times(Clock clock)
    {
        var table = new Table([.. Headings, "20 MP over 2 MP"]);
        foreach (string name in Enhancers.Names.Prepend(Workload.Copy))
        {
            double[] nanoseconds =
                [.. Sizes.Select(size => clock(new(name, size.Width, size.Height)).Milliseconds * 1e6 / (size.Width * size.Height))];
            table.Add([name, .. nanoseconds.Select(time => $"{time:0.00}"), $"{nanoseconds[2] / nanoseconds[0]:0.00}"]);
        }

        return table;
    }

    /// <summary>A method that searched a row anew for each pixel would be far slower when what it seeks comes last.</summary>
    public static Table Transparency()
    {
        var layout = new PixelLayout(30_000, 1000, PixelFormat.Rgba32);
        byte[] opaque = new byte[layout.ByteCount];
        Frames.Picture(layout.Width, layout.Height).CopyTo(opaque, layout);
        double Time(string method, int transparentColumn)
        {
            byte[] pixels = [.. opaque];
            for (int y = 0; y < layout.Height; y++)
            {
                pixels[y * layout.StrideInBytes + 4 * transparentColumn + 3] = 0;
            }

            return Elapsed.Milliseconds(() => Enhancers.Create(method).Enhance(pixels, pixels, layout));
        }

        var table = new Table("method", "first column transparent, ms", "last column, ms");
        foreach (string name in Enhancers.Names.Where(name => Enhancers.ExpectsSrgb(Enhancers.Create(name))).Append("denoise"))
        {
            Time(name, 0);
            table.Add(name, $"{Time(name, 0):0}", $"{Time(name, layout.Width - 1):0}");
        }

        return table;
    }

    public static Table Scratch()
    {
        var table = new Table("method", "bytes a pixel");
        var photo = new Frames(new(Workload.Copy, 4000, 3000) { Content = Content.NoisyPhoto });
        foreach (string name in Enhancers.Names)
        {
            table.Add(name, $"{PeakBytesPerPixel(name, photo):0.0}");
        }

        return table;
    }

    private static double PeakBytesPerPixel(string method, Frames frames)
    {
        JobPool.Trim();
        JobPool.Trim();
        Action run = new Workload(method, frames.Source.Width, frames.Source.Height).OnAllThreads().Prepare(frames);
        long peak = 0;

        // The pool grows piece by piece in the first call, and is one block from the second.
        for (int call = 0; call < 2; call++)
        {
            run();
            peak = Math.Max(peak, Arena.ReservedByAll);
        }

        return (double)peak / (frames.Source.Width * frames.Source.Height);
    }
}
