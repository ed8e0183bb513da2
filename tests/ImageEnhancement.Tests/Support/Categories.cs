namespace ImageEnhancement.Tests.Support;

internal static class Categories
{
    /// <summary>Tests that do not depend on the vector width, which CI therefore runs only once.</summary>
    public const string AnyWidth = "AnyWidth";

    /// <summary>The slow tests, over whole folders of shared photos.</summary>
    public const string Photos = "Photos";
}
