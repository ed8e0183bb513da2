using System.IO.Compression;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.Loader;

namespace ImageEnhancement.Benchmarks.Timing;

/// <summary>The released library, built from git history and loaded beside today's.</summary>
internal static class Release
{
    public const string Commit = "a54f433";

    private static readonly Lazy<Assembly> Library = new(() => new AssemblyLoadContext(Commit).LoadFromAssemblyPath(Build()));

    /// <summary>Its types are not today's, and spans cannot pass through reflection, so the call is compiled.</summary>
    public static Action Prepare(Workload workload, Frames frames)
    {
        Type TypeOf(string name) => Library.Value.GetType($"ImageEnhancement.{name}", throwOnError: true)!;
        Expression As(Type type, object value) => Expression.Convert(Expression.Constant(value), type);

        object options = Activator.CreateInstance(TypeOf("EnhanceOptions"))!;
        options.GetType().GetProperty(nameof(EnhanceOptions.MaxDegreeOfParallelism))!.SetValue(options, workload.Threads);
        Expression enhancer =
            As(TypeOf("IEnhancer"), TypeOf("Enhancers").GetMethod("Create", [typeof(string)])!.Invoke(null, [workload.Subject])!);
        Expression Image(string span, float[] samples, Type memory) => Expression.New(
            TypeOf(span).GetConstructor([memory, typeof(int), typeof(int), typeof(int)])!,
            As(memory, samples),
            Expression.Constant(workload.Width),
            Expression.Constant(workload.Height),
            Expression.Constant(frames.Source.Channels));

        return Expression.Lambda<Action>(frames.Layout is { } layout
            ? Expression.Call(
                TypeOf("EnhancerExtensions"), "Enhance", null, enhancer,
                As(typeof(ReadOnlySpan<byte>), frames.SourceBytes), As(typeof(Span<byte>), frames.TargetBytes),
                Expression.Constant(Activator.CreateInstance(
                    TypeOf("PixelLayout"), layout.Width, layout.Height, Enum.ToObject(TypeOf("PixelFormat"), (int)layout.Format))),
                Expression.Constant(options))
            : Expression.Call(
                enhancer, "Enhance", null,
                Image("ReadOnlyImageSpan", frames.Source.Buffer, typeof(ReadOnlySpan<float>)),
                Image("ImageSpan", frames.Target.Buffer, typeof(Span<float>)),
                Expression.Constant(options))).Compile();
    }

    /// <summary>Builds it once, among this program's own build output.</summary>
    private static string Build()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, Commit), library = Path.Combine(folder, "ImageEnhancement.dll");
        if (!File.Exists(library))
        {
            DirectoryInfo sources = Directory.CreateTempSubdirectory();
            string archive = Path.Combine(sources.FullName, "release.zip");
            Programs.Run("git", "-C", Repository.Root, "archive", "-o", archive, Commit);
            ZipFile.ExtractToDirectory(archive, sources.FullName);
            Programs.Run("dotnet", "build", Path.Combine(sources.FullName, "src", "ImageEnhancement"), "-c", "Release", "-o", folder);
            sources.Delete(recursive: true);
        }

        return library;
    }
}
