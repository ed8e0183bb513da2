using ImageEnhancement.Buffers;
using ImageEnhancement.Packing;

namespace ImageEnhancement.Execution;

/// <summary>The public edge: checks the caller's buffers, pins them, and runs a job over them.</summary>
internal static unsafe class Pinned
{
    public static void Write<TState>(
        ReadOnlyImageSpan source, ImageSpan destination, EnhanceOptions options, TState state, Action<Job, TState> work)
        where TState : allows ref struct
    {
        RequirePicture(source);
        RequirePicture(destination);
        fixed (float* r = source.Red)
        fixed (float* g = source.Green)
        fixed (float* b = source.Blue)
        fixed (float* toR = destination.Red)
        fixed (float* toG = destination.Green)
        fixed (float* toB = destination.Blue)
        {
            Run(FrameOf(source, r, g, b), FrameOf(destination, toR, toG, toB), options, state, work);
        }
    }

    public static void Write<TState>(
        ReadOnlySpan<byte> source,
        Span<byte> destination,
        PixelLayout layout,
        EnhanceOptions options,
        TState state,
        Action<Job, TState> work)
    {
        layout.CheckBuffer(source.Length, nameof(source));
        layout.CheckBuffer(destination.Length, nameof(destination));
        fixed (byte* from = source)
        fixed (byte* to = destination)
        {
            var pixels = new Row<byte>(from, source.Length);
            Run(new Frame(pixels, layout), new Frame(new(to, destination.Length), layout, alphaSource: pixels), options, state, work);
        }
    }

    public static void Write<TState>(
        ReadOnlyYuvPlanes source, YuvPlanes destination, YuvLayout layout, EnhanceOptions options, TState state, Action<Job, TState> work)
    {
        YuvLayout ofSource = layout.For(source.Format, nameof(source));
        if (ofSource.Format != layout.For(destination.Format, nameof(destination)).Format)
        {
            throw new ArgumentException("The source and the destination arrange U and V differently.", nameof(destination));
        }

        layout = ofSource;
        CheckPlanes(source, layout, nameof(source));
        CheckPlanes(destination, layout, nameof(destination));
        fixed (byte* y = source.First)
        fixed (byte* u = source.Second)
        fixed (byte* v = source.Third)
        fixed (byte* toY = destination.First)
        fixed (byte* toU = destination.Second)
        fixed (byte* toV = destination.Third)
        {
            var from = PictureOf(source, y, u, v, layout);
            var to = PictureOf(destination, toY, toU, toV, layout);
            Run(new Frame(from, from), new Frame(to, from), options, state, work);
        }
    }

    /// <summary>Writes a picture whose alpha lies in a plane of its own.</summary>
    public static void Write(
        ReadOnlyImageSpan source, ImageSpan destination, ReadOnlyImageSpan alpha, EnhanceOptions options, Action<Job> work)
    {
        RequireAlphaOf(source, alpha);
        fixed (float* plane = alpha.Red)
        {
            Write(source, destination, options, (work, Alpha: FrameOf(alpha, plane, plane, plane)), static (job, state) =>
            {
                job.Visibility = new(state.Alpha);
                state.work(job);
            });
        }
    }

    /// <summary>Runs a job that has no destination.</summary>
    public static TResult Read<TResult>(ReadOnlyImageSpan source, EnhanceOptions options, Func<Job, TResult> work)
    {
        RequirePicture(source);
        fixed (float* r = source.Red)
        fixed (float* g = source.Green)
        fixed (float* b = source.Blue)
        {
            using Job job = BeginReading(FrameOf(source, r, g, b), options);
            return work(job);
        }
    }

    public static TResult Read<TResult>(ReadOnlyImageSpan source, ReadOnlyImageSpan alpha, EnhanceOptions options, Func<Job, TResult> work)
    {
        RequireAlphaOf(source, alpha);
        fixed (float* r = source.Red)
        fixed (float* g = source.Green)
        fixed (float* b = source.Blue)
        fixed (float* plane = alpha.Red)
        {
            using Job job = BeginReading(FrameOf(source, r, g, b), options);
            job.Visibility = new(FrameOf(alpha, plane, plane, plane));
            return work(job);
        }
    }

    public static TResult Read<TResult>(ReadOnlySpan<byte> source, PixelLayout layout, EnhanceOptions options, Func<Job, TResult> work)
    {
        layout.CheckBuffer(source.Length, nameof(source));
        fixed (byte* from = source)
        {
            using Job job = BeginReading(new Frame(new(from, source.Length), layout), options);
            return work(job);
        }
    }

    /// <summary>Runs a job on each of two pictures of one shape, side by side.</summary>
    public static TResult Compare<TResult>(ReadOnlyImageSpan first, ReadOnlyImageSpan second, Func<Job, Job, TResult> work)
    {
        RequirePicture(first);
        if (first.Shape != second.Shape)
        {
            throw new ArgumentException($"Pictures of different shapes cannot be compared: {first.Shape} and {second.Shape}.");
        }

        fixed (float* r = first.Red)
        fixed (float* g = first.Green)
        fixed (float* b = first.Blue)
        fixed (float* r2 = second.Red)
        fixed (float* g2 = second.Green)
        fixed (float* b2 = second.Blue)
        {
            using Job one = BeginReading(FrameOf(first, r, g, b), default);
            using Job other = BeginReading(FrameOf(second, r2, g2, b2), default);
            return work(one, other);
        }
    }

    public static void Unpack(ReadOnlySpan<byte> pixels, PixelLayout layout, ImageSpan image)
    {
        fixed (byte* from = pixels)
        fixed (float* r = image.Red)
        fixed (float* g = image.Green)
        fixed (float* b = image.Blue)
        {
            using Job job = Job.Begin(new Frame(new(from, pixels.Length), layout), FrameOf(image, r, g, b), default);
            job.Copy();
        }
    }

    public static void Pack(ReadOnlyImageSpan image, Span<byte> pixels, PixelLayout layout, ReadOnlySpan<byte> alphaSource)
    {
        layout.CheckBuffer(pixels.Length, nameof(pixels));
        if (image.Shape != layout.Shape)
        {
            throw new ArgumentException($"The picture is {image.Shape} but the layout is {layout.Shape}.", nameof(layout));
        }

        fixed (float* r = image.Red)
        fixed (float* g = image.Green)
        fixed (float* b = image.Blue)
        fixed (byte* to = pixels)
        fixed (byte* alpha = alphaSource)
        {
            var destination = new Frame(new(to, pixels.Length), layout, new(alpha, alphaSource.Length));
            if (alpha != null)
            {
                Aliasing.Check(new Frame(new(alpha, alphaSource.Length), layout), destination);
            }

            using Job job = Job.Begin(FrameOf(image, r, g, b), destination, default);
            job.Copy();
        }
    }

    public static void RequirePicture(ReadOnlyImageSpan image, [CallerArgumentExpression(nameof(image))] string name = "")
    {
        if (image.Width == 0)
        {
            throw new ArgumentException("The span is the default value, which views no picture.", name);
        }
    }

    private static void CheckPlanes(ReadOnlyYuvPlanes planes, YuvLayout layout, string name)
    {
        layout.CheckPlane(0, planes.First.Length, planes.Strides.First, name);
        layout.CheckPlane(1, planes.Second.Length, planes.Strides.Second, name);
        layout.CheckPlane(2, planes.Third.Length, planes.Strides.Third, name);
    }

    private static void RequireAlphaOf(ReadOnlyImageSpan source, ReadOnlyImageSpan alpha)
    {
        RequirePicture(source);
        if (alpha.Shape != source.Shape with { Channels = 1 })
        {
            throw new ArgumentException(
                $"Alpha must be one plane of the picture's size, but {source.Shape} came with {alpha.Shape}.", nameof(alpha));
        }
    }

    private static void Run<TState>(in Frame source, in Frame destination, EnhanceOptions options, TState state, Action<Job, TState> work)
        where TState : allows ref struct
    {
        Aliasing.Check(source, destination);
        source.Shape.RequireWorkable();
        using Job job = Job.Begin(source, destination, options);
        work(job, state);
        job.Succeed();
    }

    private static Job BeginReading(in Frame source, EnhanceOptions options)
    {
        source.Shape.RequireWorkable();
        return Job.Begin(source, default, options);
    }

    private static Frame FrameOf(ReadOnlyImageSpan image, float* r, float* g, float* b) =>
        new(new RgbRows(new(r, image.Red.Length), new(g, image.Green.Length), new(b, image.Blue.Length)), image.Shape, image.Stride);

    private static YuvPicture PictureOf(ReadOnlyYuvPlanes planes, byte* y, byte* u, byte* v, YuvLayout layout) =>
        new(new(new(y, planes.First.Length), new(u, planes.Second.Length), new(v, planes.Third.Length)), planes.Strides, layout);
}
