namespace ImageEnhancement;

/// <summary>The denoiser's constants for one kind of noise. Thresholds are in deviations of the noise of their level.</summary>
internal sealed record DenoiseTuning
{
    /// <summary>For a camera's noise. The benchmarks' fit command finds these.</summary>
    public static DenoiseTuning Fitted { get; } = new();

    /// <summary>For white noise, whose deviation can be measured in full and falls by a known share from level to level.</summary>
    public static DenoiseTuning White { get; } = new()
    {
        FineLuma = 1.6f,
        MiddleLuma = 1.3f,
        CoarseLuma = 1.2f,
        FineChroma = 10,
        MiddleChroma = 1.7f,
        CoarseChroma = 2,
        FirstFall = 0.35f,
        LaterFall = 0.45f,
    };

    /// <summary>The threshold for luma at full size.</summary>
    public float FineLuma { get; init; } = 3.679f;

    /// <summary>The threshold for luma at half size.</summary>
    public float MiddleLuma { get; init; } = 1.604f;

    /// <summary>The threshold for the smaller levels of luma.</summary>
    public float CoarseLuma { get; init; } = 0.931f;

    /// <summary>The threshold for colour at full size, by the noise at half size.</summary>
    public float FineChroma { get; init; } = 23.649f;

    /// <summary>The threshold for colour at half size.</summary>
    public float MiddleChroma { get; init; } = 6.371f;

    /// <summary>The threshold for the smaller levels of colour.</summary>
    public float CoarseChroma { get; init; } = 3.678f;

    /// <summary>The most that luma noise can be at half size, as a share of that at full size. More is detail.</summary>
    public float FirstFall { get; init; } = 0.699f;

    /// <summary>The same from each smaller level to the next, and for colour.</summary>
    public float LaterFall { get; init; } = 0.832f;

    /// <summary>The share of blocks that are quieter than the one which the noise is read from.</summary>
    public float QuietShare { get; init; } = 0.135f;

    /// <summary>By plane, and by level of the pyramid.</summary>
    public float Threshold(int plane, int level) => level switch
    {
        0 => plane == 0 ? FineLuma : FineChroma,
        1 => plane == 0 ? MiddleLuma : MiddleChroma,
        _ => plane == 0 ? CoarseLuma : CoarseChroma,
    };
}
