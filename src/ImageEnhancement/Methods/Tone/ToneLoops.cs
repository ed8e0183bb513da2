using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>What follows once each pixel has its gain: a loop for each step. Those that would change nothing are passed over.</summary>
internal readonly struct ToneLoops(ToneSettings settings, Row<float> gains)
{
    private readonly bool exposes = !(settings with { Contrast = 1, Blacks = 0, Vibrance = 0 }).ChangesNothing || settings.ChangesNothing;
    private readonly LevelPoints points = new(settings);
    private readonly Exposure exposure = new(settings, gains);
    private readonly SCurve contrast = new(settings.Contrast);
    private readonly Finish finish = new(settings);

    [MethodImpl(Inline)]
    public void Run(RgbRows source, RgbRows destination, int start, int end)
    {
        source = Loop(points, points.ChangesAnything, source, destination, start, end);
        source = Loop(new OnChannels<Exposure>(exposure), exposes, source, destination, start, end);
        source = Loop(new OnChannels<SCurve>(contrast), contrast.ChangesAnything, source, destination, start, end);
        Loop(new OnChannels<Finish>(finish), finish.ChangesAnything, source, destination, start, end);
    }

    /// <summary>For pixels that the <see cref="LevelPoints"/> have been applied to.</summary>
    [MethodImpl(Inline)]
    public void Run(in ShadeRows rows)
    {
        rows.Apply(exposure, isFirst: true);
        if (contrast.ChangesAnything)
        {
            rows.Apply(contrast);
        }

        if (finish.ChangesAnything)
        {
            rows.Apply(finish);
        }
    }

    /// <summary>Returns where the pixels then lie.</summary>
    [MethodImpl(Inline)]
    private static RgbRows Loop<TFormula>(in TFormula formula, bool isWanted, RgbRows source, RgbRows destination, int start, int end)
        where TFormula : struct, IPixelEquations
    {
        if (isWanted)
        {
            Simd.RunFormula(new PixelLoop<TFormula>(formula, source, destination, start, end));
        }

        return isWanted ? destination : source;
    }

    [method: MethodImpl(Inline)]
    private readonly struct OnChannels<TStep>(TStep step) : IPixelEquations where TStep : struct, IShadeStep
    {
        [MethodImpl(Inline)]
        public Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>
        {
            var shade = Shade<T>.Of(pixel);
            ShadeChange<T> change = step.At(x, shade);
            return pixel.AboutLuma(shade.Luma, change.Luma, change.ColourGain).AtLeastBlack();
        }
    }
}
