using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

internal interface IPixelEquations : IFormula
{
    /// <summary>The new colour of pixels in 0..1. It must not be negative, and is cut off at white afterwards.</summary>
    Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>;
}

/// <summary>A method's equations for one pixel, with the rows that they read.</summary>
internal interface IPixelFormula : IPixelEquations, IRowFollower;

/// <summary>
/// A formula whose first equations can run over a whole row before the rest. Processors overlap the pixels of two short loops
/// better than those of one long one.
/// </summary>
internal interface IStagedFormula : IPixelFormula
{
    /// <summary>Stores what <see cref="IPixelEquations.At"/> will need of these pixels.</summary>
    void Prepare<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T>;
}
