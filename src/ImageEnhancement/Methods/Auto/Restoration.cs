using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// What auto does to a pixel before its tone: denoising as far as the gain will expose noise, then the range and the colour balance.
/// </summary>
/// <param name="denoiser">Null where no noise would show.</param>
/// <param name="levels">The range and the balance.</param>
/// <param name="shadowGain">The largest gain that is to come.</param>
/// <param name="cleaningPerGain">The share of the denoiser's result that each unit of added gain calls for.</param>
internal struct Restoration(Denoiser? denoiser, ColourLevels levels, float shadowGain, float cleaningPerGain) : IPixelFormula
{
    private readonly bool denoises = denoiser is not null;
    private Denoiser cleaner = denoiser.GetValueOrDefault();

    public void Start(Arena scratch)
    {
        if (denoises)
        {
            cleaner.Start(scratch);
        }
    }

    [MethodImpl(Inline)]
    public void MoveTo(int y)
    {
        if (denoises)
        {
            cleaner.MoveTo(y);
        }
    }

    [MethodImpl(Inline)]
    public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
    {
        if (denoises)
        {
            T addedGain = shadowGain * levels.Range.Scale / SoftGain.Easing<T>(pixel.G, shadowGain) - 1f;
            pixel = cleaner.At(x, pixel, FastMath.Saturate(addedGain * cleaningPerGain));
        }

        return levels.Apply(pixel);
    }
}

/// <summary>A range, and factors against a colour cast. The factors fade towards white, which has no cast.</summary>
internal readonly record struct ColourLevels(SampleRange Range, PerChannel Balance)
{
    [MethodImpl(Inline)]
    public Rgb<T> Apply<T>(Rgb<T> pixel) where T : struct, ILanes<T>
    {
        pixel = Range.Apply(pixel);
        return new(Balanced(pixel.R, Balance.Red), Balanced(pixel.G, Balance.Green), Balanced(pixel.B, Balance.Blue));
    }

    [MethodImpl(Inline)]
    private static T Balanced<T>(T sample, float factor) where T : struct, ILanes<T> => sample * T.MultiplyAdd(sample, 1 - factor, factor);
}
