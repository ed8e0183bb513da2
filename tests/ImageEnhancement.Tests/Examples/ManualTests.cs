using System.Text.RegularExpressions;

namespace ImageEnhancement.Tests.Examples;

[Category(Categories.AnyWidth)]
public class ManualTests
{
    private static IEnumerable<string> PackagePages =>
        Directory.GetDirectories(Path.Combine(Paths.Repository, "src")).Select(project => $"src/{Path.GetFileName(project)}/README.md");

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Paths.Repository, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(page => Path.GetRelativePath(Paths.Repository, page))
            .Concat(PackagePages)
            .Concat(["README.md", "samples/Playground/README.md"]);

    [Test]
    public void PackagePagesHaveNoRelativeLinks() =>
        Assert.That(PackagePages.SelectMany(page => Captures(page, @"\]\((?!https://)([^)]*)\)")), Is.Empty);

    [Test]
    public void EveryExampleIsRunByATestOrAConsumer()
    {
        string[] folders = ["tests/ImageEnhancement.Tests/Examples", "tests/Consumers"];
        IEnumerable<string> files = folders.SelectMany(folder => Directory.GetFiles(Path.Combine(Paths.Repository, folder)));
        string tests = Squeezed(string.Concat(files.Select(File.ReadAllText)));
        string[] examples = [.. Pages.SelectMany(page => Captures(page, "```csharp\n(.*?)```"))];
        Assert.That(examples, Is.Not.Empty);
        Assert.That(examples.Where(example => !tests.Contains(Squeezed(example), StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    [Category(Categories.Slow)]
    public void TheToolsExamplesRun()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["samples"]);
        File.Copy(Paths.Sample, folder["samples/rocket.jpg"]);
        foreach (string arguments in Captures("docs/tool.md", "\nimage-enhance ([^\n]*)"))
        {
            Outcome outcome = Processes.Finish(Processes.StartTool(folder.Root, arguments.Split(' ')));
            Assert.That(outcome.ExitCode, Is.Zero, $"{arguments}: {outcome.Errors}");
        }

        Assert.That(folder.Files(), Is.EqualTo(new[] { "clear.jpg", "clear.png", "sheet.png" }));
    }

    [Test]
    [Category(Categories.Slow)]
    public void ThePapersFiguresAreRebuilt()
    {
        using var folder = new TempFolder();
        File.Copy(Paths.Sample, folder["photo.jpg"]);
        string[] commands = [.. Pages.SelectMany(page => Captures(page, "\nimage-enhance (compare photo.jpg[^\n]*)"))];
        Assert.That(commands, Is.Not.Empty);
        foreach (string[] arguments in commands.Select(command => command.Split(' ')))
        {
            Outcome outcome = Processes.Finish(Processes.StartTool(folder.Root, [.. arguments, "--overwrite"]));
            Assert.That(outcome.ExitCode, Is.Zero, outcome.Errors);
            Assert.That(folder[arguments[^1]], Does.Exist);
        }
    }

    [Test]
    public void LinksLeadSomewhere() => Assert.That(
        Pages.SelectMany(page =>
            Captures(page, @"\]\(([^)#:]+)[)#]").Select(link => Path.Combine(Paths.Repository, Path.GetDirectoryName(page), link))),
        Is.Not.Empty.And.All.Exist);

    private static IEnumerable<string> Captures(string page, string pattern) =>
        Regex.Matches(File.ReadAllText(Path.Combine(Paths.Repository, page)), pattern, RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value);

    private static string Squeezed(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
}
