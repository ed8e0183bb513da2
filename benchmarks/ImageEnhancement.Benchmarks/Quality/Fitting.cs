namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Finds the constants that the library ships, and checks the way of finding them on scenes that it has not seen.</summary>
internal static class Fitting
{
    /// <summary>Fits to every photo. Auto is fitted with the denoiser that is built in, which hardly touches its thumbnails.</summary>
    public static string Constants(PhotoSets photos) => $"{AutoFit.Run(photos, _ => true)}\n{DenoiseFit.Run(photos, _ => true)}";

    /// <summary>Fits to two thirds of the scenes, and scores the rest.</summary>
    public static Table Validation(PhotoSets photos) => QualityReport.Of(
        photos,
        new AutoEnhancer { Tuning = AutoFit.Run(photos, pair => !pair.IsHeldOut) },
        new DenoiseEnhancer { Tuning = DenoiseFit.Run(photos, pair => !pair.IsHeldOut) });
}
