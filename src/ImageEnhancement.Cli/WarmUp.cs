namespace ImageEnhancement.Cli;

/// <summary>Compiling a method's loops takes longer than running them on a photo, so another core does it while the first file decodes.</summary>
internal static class WarmUp
{
    public static void Start(IEnhancer enhancer, EnhanceOptions options)
    {
        if (Environment.ProcessorCount > 1 && options.MaxDegreeOfParallelism != 1)
        {
            new Thread(() => Run(enhancer)) { IsBackground = true }.Start();
        }
    }

    private static void Run(IEnhancer enhancer)
    {
        // Dark and busy, so that no method passes it by; and both even and odd sizes occur in its pyramid.
        var layout = new PixelLayout(138, 138, PixelFormat.Rgb24);
        byte[] pixels = new byte[layout.ByteCount];
        for (int i = 0; i < pixels.Length; i++)
        {
            pixels[i] = (byte)(i / 1000 + i % 23);
        }

        enhancer.Enhance(pixels, pixels, layout);
    }
}
