namespace ImageEnhancement.Tests.Support;

[Category(Categories.AnyWidth)]
public class SharedFolderTests
{
    /// <summary>Without the folder, the tests that need it are left out, and this one is skipped in their name.</summary>
    [Test]
    public void TestsOnRealFilesFindTheSharedFolderBesideTheClone() => Assert.That(
        Directory.GetDirectories(Paths.Shared("")).Select(Path.GetFileName), Is.SupersetOf(new[] { "files", "photos", "reference" }));
}
