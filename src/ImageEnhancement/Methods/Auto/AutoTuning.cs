namespace ImageEnhancement;

/// <summary>The constants of <see cref="AutoEnhancer"/> that are fitted to pairs of photos, by the benchmarks' fit command.</summary>
/// <param name="TargetMean">The mean V to aim for, for a typical dark picture.</param>
/// <param name="TargetPerMean">How the target rises with the logarithm of the picture's own mean.</param>
/// <param name="TargetPerRange">How it falls with the logarithm of highlights over mean.</param>
/// <param name="HeadroomPower">The gain may grow as the highlights to minus this power.</param>
/// <param name="Desaturation">How much saturation a large gain takes away.</param>
internal sealed record AutoTuning(double TargetMean, double TargetPerMean, double TargetPerRange, double HeadroomPower, double Desaturation)
{
    public static AutoTuning Fitted { get; } = new(0.51, 0.06, 0.13, 2, 0.5);
}
