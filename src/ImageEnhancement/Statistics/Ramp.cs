namespace ImageEnhancement.Statistics;

/// <summary>A soft threshold: 0 at <paramref name="From"/>, 1 at <paramref name="To"/>, and level beyond them.</summary>
internal readonly record struct Ramp(float From, float To)
{
    public float At(float value) => Math.Clamp((value - From) / (To - From), 0, 1);
}
