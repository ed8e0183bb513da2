namespace ImageEnhancement;

/// <summary>
/// The constants of <see cref="AutoEnhancer"/> that are fitted to photos, by the benchmarks' fit command. Tones are luma in 0..1.
/// </summary>
internal sealed record AutoTuning
{
    public static AutoTuning Fitted { get; } = new();

    /// <summary>The mean to bring a dark picture to, if its mean is a tenth and its highlights are three times that.</summary>
    public float DarkTarget { get; init; } = 0.509f;

    /// <summary>How that target falls with the logarithm of highlights over mean.</summary>
    public float TargetPerContrast { get; init; } = 0.104f;

    /// <summary>How it rises with the logarithm of the mean.</summary>
    public float TargetPerBrightness { get; init; } = 0.032f;

    /// <summary>How it falls with the scene's saturation, since strong colours look bright at a low luma.</summary>
    public float TargetPerSaturation { get; init; } = 0.162f;

    /// <summary>The mean V below which a picture starts to count as dark.</summary>
    public float DarkMean { get; init; } = 0.427f;

    /// <summary>The mean above which a picture starts to count as overexposed.</summary>
    public float BrightMean { get; init; } = 0.549f;

    /// <summary>The mean to bring an overexposed picture to.</summary>
    public float BrightTarget { get; init; } = 0.452f;

    /// <summary>The tone below which shadows start to be lifted.</summary>
    public float DeepShadows { get; init; } = 0.159f;

    /// <summary>The tone to lift them to.</summary>
    public float ShadowTarget { get; init; } = 0.172f;

    /// <summary>How much each e-fold of gain steepens the curve, which puts back the shoulder and toe of a camera's own.</summary>
    public float Steepening { get; init; } = 0.232f;

    /// <summary>
    /// The share of a faint colour's saturation that a very large gain takes away, since it is mostly the sensor's error.
    /// </summary>
    public float FaintDesaturation { get; init; } = 0.768f;

    /// <summary>The same for a strong colour.</summary>
    public float StrongDesaturation { get; init; } = 0.476f;

    /// <summary>The logarithm of the further gain that the lowest tones then get.</summary>
    public float ToeLift { get; init; } = 1.244f;

    /// <summary>The share of a strong colour's saturation that darkening takes away, since clipping made some of it.</summary>
    public float DarkeningDesaturation { get; init; } = 0.294f;

    /// <summary>The share of a green cast that is removed at a large gain.</summary>
    public float GreenRemoved { get; init; } = 0.652f;

    /// <summary>The share of a warm or cold cast that is removed at a very large gain.</summary>
    public float WarmthRemoved { get; init; } = 0.378f;
}
