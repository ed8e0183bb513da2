namespace ImageEnhancement;

/// <summary>The constants of <see cref="AutoEnhancer"/> that are fitted to pairs of photos, by the benchmarks' fit command.</summary>
/// <param name="TargetMean">The mean V to aim for, for a dark picture whose deviation equals its mean.</param>
/// <param name="TargetPerContrast">How the target changes with the logarithm of deviation over mean.</param>
/// <param name="Desaturation">How much saturation a large gain takes away.</param>
internal sealed record AutoTuning(double TargetMean, double TargetPerContrast, double Desaturation)
{
    public static AutoTuning Fitted { get; } = new(0.464, -0.102, 0.763);
}
