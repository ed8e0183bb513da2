using System.Numerics;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>Mends a picture's planes, and readies a <see cref="PatchFilter"/> for each. Rendering pulls their rows.</summary>
internal readonly struct Denoiser
{
    // Compression wipes the colour of the quietest blocks altogether, so more of them are read than of luma.
    private const float ShareOfColourBlocks = 0.09f;
    private const float MostColourOverLuma = 5;

    // Noise in colour shows more than detail in it does.
    private const float ColourStrength = 1.1f;

    // In deviations of the noise at half size: how far a single pixel's colour may stray, and still be noise.
    private const float Speckle = 4;

    private static readonly Kept<Colours> Surveys = new();
    private static readonly Eased<Colours> Spectra = new();

    /// <summary>Reads a source that has been validated.</summary>
    /// <param name="job">Whose source it is.</param>
    /// <param name="flaws">What was found in it.</param>
    /// <param name="strength">Multiplies the noise.</param>
    /// <param name="exposure">How far each tone is to be cleaned.</param>
    public Denoiser(Job job, in Flaws flaws, float strength, NoiseExposure exposure)
    {
        Exposure = exposure;
        ToneWindow window = exposure.Window;
        var planes = new NoisyPlanes(job, window);
        Stripes.Remove(job, planes.Luma, flaws, exposure.Deviation * window.BitsPerValue, Math.Min(strength, 1));
        Deblocking.Apply(job, planes.Luma, flaws, window, Math.Min(strength, 1));
        (PatchFilter ofBlue, PatchFilter ofRed) = (default, default);
        var ofLuma = PatchFilter.Of(job, planes.Luma, exposure.Luma * (strength / window.Span), exposure.LumaNoiseRemoved);
        if (job.Channels > 1)
        {
            window = window.ForColour;
            Colours found = Spectra.Ease(job, Surveys.Keep(job, Surveys.Recall(job) ?? Measured(job, flaws.Scene)));
            var byLuma = new Vector4(MostColourOverLuma * exposure.Luma.Deviation / exposure.Range);
            CameraNoise camera = CameraNoise.OfColour with { Strongest = Vector4.Min(CameraNoise.OfColour.Strongest, byLuma) };
            (NoiseSpectrum blue, NoiseSpectrum red) = (exposure.OfColour(found.Blue, camera), exposure.OfColour(found.Red, camera));
            ofBlue = PatchFilter.Of(job, planes.Blue, blue * (ColourStrength * strength / window.Span), removed: 1);
            ofRed = PatchFilter.Of(job, planes.Red, red * (ColourStrength * strength / window.Span), removed: 1);
            LargestSpeckle = strength * Speckle * float.Hypot(blue.High, red.High);
        }

        (float, float) weights = job.Source.HasHalfSizeColour ? job.Source.Yuv.Colours.Weights : (0.299f, 0.114f);
        Blocks = new(job.Source.Shape, ofLuma, ofBlue, ofRed, new(flaws.Spectrum.White * Math.Min(strength, 1), exposure.Window, weights));
    }

    public NoiseExposure Exposure { get; }

    public CleanBlocks Blocks { get; }

    /// <summary>How far from the clean colour at half size a pixel is as likely to be detail.</summary>
    public float LargestSpeckle { get; }

    /// <summary>Renders the clean picture through further loops, which must cut it off at black and white.</summary>
    public void Render<TSteps>(Job job, TSteps further) where TSteps : struct, IRowSteps
    {
        if (job.Source.HasHalfSizeColour)
        {
            job.RenderRows(new InTurn<YuvCleaning, TSteps>(new(job, this), further), readsSource: false);
        }
        else
        {
            job.RenderRows(new InTurn<RgbCleaning, TSteps>(new(job, this), further));
        }
    }

    private static Colours Measured(Job job, SceneArea scene)
    {
        NoiseSpectrum Of(Strips strips) => NoiseEstimator.Measure(new(job, strips), ShareOfColourBlocks, job.Scratch);
        (Strips blue, Strips red) = Strips.OfColour(job, scene);
        return new(Of(blue), Of(red));
    }

    private readonly record struct Colours(NoiseSpectrum Blue, NoiseSpectrum Red);
}
