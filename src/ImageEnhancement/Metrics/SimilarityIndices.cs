namespace ImageEnhancement.Metrics;

/// <summary>The indices of the channel-division paper, Eq. 17, 19 and 20. Each is 1 for an unchanged picture.</summary>
/// <param name="Luminance">The enhanced mean over the original one.</param>
/// <param name="Contrast">The enhanced standard deviation over the original one.</param>
/// <param name="Structure">The correlation of the two.</param>
public readonly record struct SimilarityIndices(double Luminance, double Contrast, double Structure);
