namespace ImageEnhancement.IO.Colour;

/// <summary>A transfer curve and its inverse, as tables. Both cut off what lies outside 0..1.</summary>
internal sealed class CurveTable
{
    // A multiple of 255, so that every 8-bit sample has an entry.
    private const int Steps = 16 * 255;
    private const int Halvings = 24;

    private readonly float[] lights = new float[Steps + 2];

    // By the square root of light, in which the curve is nearly straight.
    private readonly float[] samples = new float[Steps + 2];

    /// <param name="toLight">From samples to light. It must rise.</param>
    public CurveTable(Func<double, double> toLight)
    {
        for (int i = 0; i < lights.Length; i++)
        {
            lights[i] = (float)toLight(Math.Min((double)i / Steps, 1));
        }

        for (int i = 1; i < samples.Length; i++)
        {
            float light = (float)i * i / Steps / Steps;
            float below = 0;
            for (int halving = 1; halving <= Halvings; halving++)
            {
                float tried = below + float.ScaleB(1, -halving);
                below = ToLight(tried) <= light ? tried : below;
            }

            samples[i] = below;
        }
    }

    public static CurveTable Srgb { get; } = new(LinearLight.FromSrgb);

    public float ToLight(float sample) => Between(lights, Saturated(sample));

    public float ToSample(float light) => Between(samples, MathF.Sqrt(Saturated(light)));

    private static float Saturated(float value) => value > 0 ? float.MinNative(value, 1) : 0;

    private static float Between(float[] table, float position)
    {
        int index = float.ConvertToIntegerNative<int>(position * Steps);
        return table[index] + (table[index + 1] - table[index]) * (position * Steps - index);
    }
}
