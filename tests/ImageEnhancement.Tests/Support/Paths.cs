namespace ImageEnhancement.Tests.Support;

internal static class Paths
{
    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Sample => Path.Combine(Repository, "samples", "rocket.jpg");

    private static string SharedRoot => Path.Combine(Path.GetDirectoryName(Repository), "shared");

    /// <summary>A path in the optional folder of test material beside the checkout. Skips the test if it is absent.</summary>
    public static string Shared(string relative)
    {
        string path = Path.Combine(SharedRoot, relative);
        if (!Path.Exists(path))
        {
            Assert.Ignore($"../shared/{relative} is absent.");
        }

        return path;
    }

    /// <summary>Names for <see cref="Shared"/>. An absent folder gives one, so that its tests show as skipped.</summary>
    public static IEnumerable<string> SharedFiles(string folder, string pattern = "*") => Directory.Exists(Path.Combine(SharedRoot, folder))
        ? Directory.GetFiles(Path.Combine(SharedRoot, folder), pattern).Select(file => $"{folder}/{Path.GetFileName(file)}").Order()
        : [folder];

    /// <summary>The C# files under a folder, without those that a build made.</summary>
    public static IEnumerable<string> SourcesIn(string folder) => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
        .Where(file => !Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar).Any(part => part is "obj" or "bin"));

    private static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "ImageEnhancement.sln")) ? folder.FullName : FindRepository(folder.Parent);
}
