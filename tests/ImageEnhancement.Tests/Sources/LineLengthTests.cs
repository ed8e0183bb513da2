namespace ImageEnhancement.Tests.Sources;

/// <summary>The formatter does not wrap lines, so it cannot check this.</summary>
[Category(Categories.AnyWidth)]
public class LineLengthTests
{
    private const int MostColumns = 140;

    [Test]
    public void LinesFit([Values("src", "tests", "benchmarks", "samples")] string folder)
    {
        string[] files = [.. Paths.SourcesIn(Path.Combine(Paths.Repository, folder))];
        IEnumerable<string> tooLong =
            from file in files
            from line in File.ReadLines(file).Index()
            where line.Item.Length > MostColumns
            select $"{file}:{line.Index + 1}";
        Assert.That(files, Is.Not.Empty);
        Assert.That(tooLong, Is.Empty);
    }
}
