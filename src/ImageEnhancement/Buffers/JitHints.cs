namespace ImageEnhancement.Buffers;

internal static class JitHints
{
    /// <summary>For formulas: a call inside a pixel loop would spill every vector register.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For pixel loops: optimised from the first call, with an inlining budget of their own.</summary>
    public const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
