using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>What the exposure is decided from: the tones of a scene's cells, within their <see cref="SampleRange"/>.</summary>
internal readonly struct SceneTones
{
    private const int Steps = 32;

    private readonly Row<float> steps;

    [MethodImpl(HotLoop)]
    public SceneTones(Job job, in SceneSample scene, SampleRange range)
    {
        Row<float> lumas = job.Scratch.TakeRow<float>(scene.Count), values = job.Scratch.TakeRow<float>(scene.Count);
        Simd.Fill(lumas, scene.Count, new LumaAndValue(scene.Colours, range, values));
        Luma = new(lumas.First(scene.Count), job.Scratch);
        Value = new(values.First(scene.Count), job.Scratch);
        Colour = ((new PerChannel(scene.Mean(0), scene.Mean(1), scene.Mean(2)) - range.Black) * range.Scale).Clamp(Levels.Tiny, 1);
        LightCount = scene.LightCount;
        LightShare = scene.LightShare;
        Glow = (scene.Glow - range.Black.Luma) * range.Scale;

        float sum = 0, valueSum = 0;
        for (int i = 0; i < scene.Count; i++)
        {
            sum += lumas[i];
            valueSum += values[i];
        }

        Mean = Math.Max(sum / scene.Count, Levels.Tiny);
        MeanValue = Math.Max(valueSum / scene.Count, Mean);
        steps = job.Scratch.Take<float>(Steps);
        for (int step = 0; step < Steps; step++)
        {
            steps[step] = Luma.Percentile((step + 0.5f) * 100 / Steps);
        }
    }

    public Distribution Luma { get; }

    public Distribution Value { get; }

    /// <summary>The mean of each channel.</summary>
    public PerChannel Colour { get; }

    /// <summary>Of luma.</summary>
    public float Mean { get; }

    public float MeanValue { get; }

    /// <summary>How far luma lies below V, on average.</summary>
    public float Saturation => 1 - Mean / MeanValue;

    public int LightCount { get; }

    public float LightShare { get; }

    /// <inheritdoc cref="SceneSample.Glow"/>
    public float Glow { get; }

    /// <summary>The logarithm of the gain that brings the mean luma to a target.</summary>
    [MethodImpl(HotLoop)]
    public float LogGainFor(float target, float lowest, float highest)
    {
        const int Halvings = 16;
        for (int halving = 0; halving < Halvings; halving++)
        {
            float middle = (lowest + highest) / 2, gain = MathF.Exp(middle), sum = 0;
            foreach (float tone in steps.First(Steps))
            {
                sum += SoftGain.Apply(tone, gain);
            }

            (lowest, highest) = sum / Steps < target ? (middle, highest) : (lowest, middle);
        }

        return lowest < 0 ? highest : lowest;
    }

    /// <summary>Gives luma, and stores V.</summary>
    private readonly struct LumaAndValue(RgbRows cells, SampleRange range, Row<float> values) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            Rgb<T> cell = range.Apply(Rgb<T>.Load(cells, x));
            T.Store(cell.Value, values, x);
            return cell.Luma;
        }
    }
}
