using System.Drawing;

namespace ImageEnhancement;

/// <summary>What <see cref="AutoEnhancer"/> found in a picture, and what it would do about it. Samples are in 0..1.</summary>
public sealed class AutoAnalysis
{
    internal AutoAnalysis(in AutoPlan plan)
    {
        Scene = plan.Flaws.Scene;
        LightShare = plan.LightShare;
        Noise = plan.Noise;
        Blockiness = plan.Flaws.Blockiness;
        BlackLevel = plan.Colours.Range.Black.ToList();
        Stretch = plan.Colours.Range.Scale;
        WhiteBalance = plan.Colours.Balance.ToList();
        Night = plan.Exposure.Night;
        Gain = Math.Exp(plan.Exposure.Gain);
        ShadowGain = Math.Exp(plan.Exposure.ShadowLift);
        Contrast = plan.Exposure.Contrast;
    }

    /// <summary>The picture without its bars or frame.</summary>
    public Rectangle Scene { get; }

    /// <summary>The share of the scene that was left out of the metering as lamps or captions.</summary>
    public double LightShare { get; }

    /// <summary>The deviation of the noise in luma, before any gain.</summary>
    public double Noise { get; }

    /// <summary>How clearly the blocks of compression show, from 0 to 1.</summary>
    public double Blockiness { get; }

    /// <summary>What is subtracted from red, green and blue.</summary>
    public IReadOnlyList<double> BlackLevel { get; }

    /// <summary>What multiplies the rest. It is near 1, unless deep data fills only a narrow band.</summary>
    public double Stretch { get; }

    /// <summary>The factors for red, green and blue against a colour cast.</summary>
    public IReadOnlyList<double> WhiteBalance { get; }

    /// <summary>How surely this is a night scene, whose gain is held back, from 0 to 1.</summary>
    public double Night { get; }

    /// <summary>The gain of dark tones, which eases off towards white. Below 1 it darkens.</summary>
    public double Gain { get; }

    /// <summary>The further gain of the deepest shadows; 1 for none.</summary>
    public double ShadowGain { get; }

    /// <summary>The slope of the S-curve against haze; 1 for none.</summary>
    public double Contrast { get; }
}
