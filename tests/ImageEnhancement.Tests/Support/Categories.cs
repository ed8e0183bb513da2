namespace ImageEnhancement.Tests.Support;

internal static class Categories
{
    /// <summary>Tests that do not depend on the vector width, which CI therefore runs only once.</summary>
    public const string AnyWidth = "AnyWidth";

    /// <summary>Sweeps and runs of FFmpeg that plain dotnet test leaves to CI.</summary>
    public const string Slow = "Slow";

    /// <summary>The slow tests, over whole folders of shared photos.</summary>
    public const string Photos = "Photos";
}
