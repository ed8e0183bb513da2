namespace ImageEnhancement.Metrics;

/// <summary>A picture's brightness and local contrast, in levels of luma.</summary>
/// <param name="Mean">Over the whole picture.</param>
/// <param name="MeanBlockDeviation">The mean of the standard deviations of its blocks.</param>
public readonly record struct VisualStatistics(double Mean, double MeanBlockDeviation)
{
    /// <summary>Whether the mean is from 100 to 200 and the deviation from 40 to 80.</summary>
    public bool IsVisuallyOptimal => Mean is >= 100 and <= 200 && MeanBlockDeviation is >= 40 and <= 80;
}
