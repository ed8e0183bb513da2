using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// The deviation of the noise in the finest levels of each plane, judged from the quietest parts of the scene. Each level is
/// measured by itself, since demosaicing and compression move a camera's noise from the finest level to the next ones.
/// </summary>
internal readonly struct NoiseLevels
{
    public const int LevelCount = 4;

    private const float QuietestBlocks = 0.02f, UsualBlocks = 0.35f, MostChromaOverLuma = 4;

    // Compression wipes faint noise from the quietest blocks, which a camera's higher thresholds make up for. It cannot hide more
    // than this.
    private const float MostHiddenLuma = 2 * Levels.One, MostHiddenChroma = 0.5f * Levels.One;

    // By the finest grain over the whole finest level, which is 1 for white noise on an empty scene.
    private static readonly Ramp LooksWhite = new(From: 0.38f, To: 0.58f);

    // By the quietest blocks over the usual ones. Noise is much the same everywhere, and texture is not.
    private static readonly Ramp IsEverywhere = new(From: 0.45f, To: 0.75f);

    private readonly Row<float> sigmas;
    private readonly DenoiseTuning camera;
    private readonly int planeCount;
    private readonly float whiteness;

    /// <summary>Measures the noise, and settles it.</summary>
    public NoiseLevels(Job job, LumaChromaPyramids planes, Rectangle scene, DenoiseTuning tuning)
    {
        camera = tuning;
        planeCount = job.Channels;
        sigmas = job.Scratch.Take<float>(planeCount * LevelCount);
        var blocks = new QuietBlocks(job, scene, tuning.QuietShare);
        for (int i = 0; i < planeCount * LevelCount; i++)
        {
            (int plane, int step) = Math.DivRem(i, LevelCount);
            sigmas[i] = blocks.Sigma<WholeLevel>(planes.Level(job, plane, LumaChromaPyramids.FirstLevel(plane) + step));
        }

        float grain = blocks.Sigma<FinestGrain>(planes.Level(job, 0, 0)), finest = Math.Max(sigmas[0], Levels.Tiny);
        whiteness = LooksWhite.At(grain / finest);
        sigmas[0] = float.Lerp(sigmas[0], grain, whiteness);
        float quietest = new QuietBlocks(job, scene, QuietestBlocks).Sigma<WholeLevel>(planes.Level(job, 0, 0));
        float usual = new QuietBlocks(job, scene, UsualBlocks).Sigma<WholeLevel>(planes.Level(job, 0, 0));
        Certainty = IsEverywhere.At(quietest / Math.Max(usual, Levels.Tiny));
        DiscountDetail();
        job.Settle(sigmas.First(planeCount * LevelCount));
        job.Settle(ref whiteness);
    }

    /// <summary>Of luma at full size.</summary>
    public float Luma => sigmas[0];

    /// <summary>From 0 to 1: how surely the estimate is of noise and not of texture. It is not settled.</summary>
    public float Certainty { get; }

    /// <summary>The local deviation up to which a level of a plane holds noise rather than detail.</summary>
    public float Threshold(int plane, int level)
    {
        float sigma = plane > 0 && level == 0 ? Chroma : sigmas[plane * LevelCount + level - LumaChromaPyramids.FirstLevel(plane)];
        float forWhite = DenoiseTuning.White.Threshold(plane, level), extra = (camera.Threshold(plane, level) - forWhite) * (1 - whiteness);
        return sigma * forWhite + extra * Math.Min(sigma, plane == 0 ? MostHiddenLuma : MostHiddenChroma);
    }

    private float Chroma => planeCount == 1 ? 0 : float.Hypot(sigmas[LevelCount], sigmas[2 * LevelCount]);

    /// <summary>Allows for errors that leave the quietest parts flat, as rounding and compression do.</summary>
    public void RaiseTo(float luma, float chroma, float fall)
    {
        for (int i = 0; i < planeCount * LevelCount; i++)
        {
            sigmas[i] = Math.Max(sigmas[i], (i < LevelCount ? luma : chroma) * MathF.Pow(fall, i % LevelCount));
        }
    }

    /// <summary>Noise falls towards the coarse levels. An estimate that fails to fall has met detail.</summary>
    private void DiscountDetail()
    {
        float firstFall = float.Lerp(camera.FirstFall, DenoiseTuning.White.FirstFall, whiteness);
        float laterFall = float.Lerp(camera.LaterFall, DenoiseTuning.White.LaterFall, whiteness);
        for (int i = 1; i < planeCount * LevelCount; i++)
        {
            float most = i % LevelCount == 0 ? MostChromaOverLuma * sigmas[0] : (i == 1 ? firstFall : laterFall) * sigmas[i - 1];
            sigmas[i] = Math.Min(sigmas[i], most);
        }
    }
}
