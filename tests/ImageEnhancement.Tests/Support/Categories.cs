namespace ImageEnhancement.Tests.Support;

/// <summary>The project file says which of these a plain dotnet test leaves out.</summary>
internal static class Categories
{
    /// <summary>Tests that do not depend on the vector width, which CI therefore runs only once.</summary>
    public const string AnyWidth = "AnyWidth";

    /// <summary>Tests that need to be told which width CI has chosen.</summary>
    public const string ChosenWidth = "ChosenWidth";

    /// <summary>Long sweeps, and tests that start many processes or the compiler.</summary>
    public const string Slow = "Slow";

    /// <summary>Slow tests over whole folders of shared photos.</summary>
    public const string Photos = "Photos";

    /// <summary>Quick tests on files in the shared folder.</summary>
    public const string Shared = "Shared";
}
