using ImageEnhancement.Buffers;
using ImageEnhancement.IO;

namespace ImageEnhancement.Benchmarks.Timing;

internal enum Content
{
    Photo,

    /// <summary>Brightened until it is well exposed.</summary>
    GoodPhoto,

    /// <summary>A quarter as bright, with two levels of noise.</summary>
    NoisyPhoto,

    /// <summary>Under haze that thickens towards the top.</summary>
    HazyPhoto,
    Page,

    /// <summary>That page, askew on a dark table.</summary>
    PageOnTable,
    Black,
    Flat,
}

/// <summary>A workload's input and output, in ordinary arrays.</summary>
internal sealed class Frames
{
    public const int ClipLength = 12;

    private static readonly PlanarImage Sample = Photo.Load(Path.Combine(Repository.Root, "samples", "rocket.jpg")).ToPlanarImage();

    public Frames(Workload workload)
    {
        Source = Picture(workload.Width, workload.Height, workload.Format == PixelFormat.Gray8 ? 1 : 3, workload.Content);
        Target = new(Source.Width, Source.Height, Source.Channels);
        if (workload.Format is { } format)
        {
            var layout = new PixelLayout(Source.Width, Source.Height, format);
            Layout = layout;
            SourceBytes = new byte[layout.ByteCount];
            TargetBytes = new byte[layout.ByteCount];
            Source.CopyTo(SourceBytes, layout);
        }

        if (workload.Yuv is { } yuv)
        {
            var layout = new YuvLayout(Source.Width, Source.Height, yuv);
            YuvLayout = layout;
            int length = (int)layout.ByteCount;
            SourceBytes = new byte[workload.FramesPerCall() * length];
            TargetBytes = [.. Enumerable.Repeat((byte)128, length)];
            for (int frame = 0; frame < workload.FramesPerCall(); frame++)
            {
                // A pan there and back, so that the clip can be played in a loop.
                int left = 3 * Math.Min(frame, ClipLength - frame);
                new Painter(Picture(layout.Width, layout.Height, content: workload.Content, left: left, seed: 1 + frame))
                    .Enhance(TargetBytes, SourceBytes.AsSpan(frame * length, length), layout);
            }
        }
    }

    public PlanarImage Source { get; }

    public PlanarImage Target { get; }

    public PixelLayout? Layout { get; }

    public YuvLayout? YuvLayout { get; }

    public byte[] SourceBytes { get; } = [];

    public byte[] TargetBytes { get; } = [];

    /// <summary>The sample photo is mirrored out to size. Enlarging would smooth it, and some methods' time depends on detail.</summary>
    public static PlanarImage Picture(int width, int height, int channels = 3, Content content = Content.Photo, int left = 0, int seed = 1)
    {
        var image = new PlanarImage(width, height, channels);
        var random = new Random(seed);
        for (int line = 0; line < channels * height; line++)
        {
            Span<float> from = Sample.GetRow(line / height, Mirror.Index(line % height, Sample.Height));
            Span<float> to = image.GetRow(line / height, line % height);
            for (int x = 0; x < width; x++)
            {
                float sample = from[Mirror.Index(left + x, Sample.Width)];
                to[x] = content switch
                {
                    Content.Photo => sample,
                    Content.GoodPhoto => Math.Clamp(MathF.Round(255 * (1.8f * sample - 0.1f)), 0, 255) / 255,
                    Content.NoisyPhoto => Math.Max(MathF.Round(sample * 64) + random.Next(-3, 4), 0) / 255,
                    Content.Page => PageAt(x, line % height, width),
                    Content.PageOnTable => IsOnSheet(x, line % height, width, height) ? PageAt(x, line % height, width) : 0.1f,
                    Content.HazyPhoto => float.Lerp(sample, 0.85f, 0.6f - 0.4f * (line % height) / height),
                    Content.Flat => 0.4f,
                    _ => 0,
                };
            }
        }

        return image;
    }

    /// <summary>What the last run wrote.</summary>
    public PlanarImage Result() => Layout is { } layout ? PlanarImage.FromPixels(TargetBytes, layout) : Target;

    public void Copy()
    {
        if (Layout is null)
        {
            Source.Samples.CopyTo(Target.Samples);
        }
        else
        {
            SourceBytes.AsSpan(0, TargetBytes.Length).CopyTo(TargetBytes);
        }
    }

    /// <summary>Lines of upright strokes, on paper that a soft shadow darkens to the right.</summary>
    private static float PageAt(int x, int y, int width)
    {
        bool isInk = y % 36 is >= 10 and < 26 && x % 11 < 3 && x % 97 < 80;
        return (isInk ? 0.12f : 1) * (0.65f + 0.2f * MathF.Cos(MathF.PI * x / width));
    }

    private static bool IsOnSheet(int x, int y, int width, int height) =>
        Math.Abs(x - width / 2 + y / 12) < 0.35 * width && Math.Abs(y - height / 2 - (x - width / 2) / 12) < 0.4 * height;

    /// <summary>Puts a picture in place of any other.</summary>
    private sealed class Painter(PlanarImage picture) : IEnhancer
    {
        public void Enhance(ReadOnlyImageSpan source, ImageSpan destination, EnhanceOptions options = default) =>
            EnhancementPipeline.Create().Enhance(picture, destination, options);
    }
}
