using System.Runtime.CompilerServices;

namespace ImageEnhancement.Cli;

/// <summary>
/// Compiling a method's loops takes longer than running them on a photo, so another core does it while the first file decodes.
/// </summary>
internal static class WarmUp
{
    public static void Start(IEnhancer enhancer, EnhanceOptions options)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && options.MaxDegreeOfParallelism != 1)
        {
            new Thread(() => enhancer.WarmUp(new PixelLayout(1, 1, PixelFormat.Rgb24))) { IsBackground = true }.Start();
        }
    }
}
