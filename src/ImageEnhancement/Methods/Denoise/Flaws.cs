using System.Drawing;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>A measured picture with what the denoiser is to take out of it: noise, and the blocks of compression.</summary>
internal readonly struct Flaws
{
    /// <summary>Measures the job's source, and settles the findings.</summary>
    public Flaws(Job job, DenoiseTuning tuning)
    {
        Planes = new LumaChromaPyramids(job);
        Scene = Borders.Inside(job);
        Noise = new NoiseLevels(job, Planes, Scene, tuning);
        (Across, Down) = BlockGrid.Find(job, Planes.Level(job, 0, 0), Scene);
    }

    public LumaChromaPyramids Planes { get; }

    /// <summary>The picture without its borders.</summary>
    public Rectangle Scene { get; }

    public NoiseLevels Noise { get; }

    public BlockGrid Across { get; }

    public BlockGrid Down { get; }

    /// <summary>From 0, no block grid, to 1.</summary>
    public float Blockiness => (Across.Strength + Down.Strength) / 2;
}
