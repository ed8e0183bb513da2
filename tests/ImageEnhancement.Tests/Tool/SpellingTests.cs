namespace ImageEnhancement.Tests.Tool;

/// <summary>Paths that are written differently and may lead to one place. The disk that the tests run on says whether they do.</summary>
[Category(Categories.Slow)]
public class SpellingTests : ToolFixture
{
    private bool DiskIgnoresCase => File.Exists(Folder["IN.PNG"]);

    [Test]
    public void AFolderInAnotherCaseGetsTheSameNames()
    {
        Write("Photos/a.png");
        Run(0, "Photos", "-o", "photos", "--overwrite");
        Assert.That(Folder.Files("photos"), Is.EqualTo(new[] { "a.png" }));
        Assert.That(Read("photos/a.png").Mean(), Is.GreaterThan(Image.Mean()));
    }

    [Test]
    public void AnExtensionInAnotherCaseNeedsNoNumber()
    {
        Write("photos/a.PNG");
        Run(0, "photos", "-o", "photos", "--format", "png", "--overwrite");
        Assert.That(Folder.Files("photos"), Has.Length.EqualTo(DiskIgnoresCase ? 1 : 2).And.All.EqualTo("a.png").IgnoreCase);
    }

    [Test]
    public void AFileThatIsNamedTwiceIsEnhancedOnce()
    {
        Write("photos/a.png");
        Run(0, "photos", $"{AnotherNameFor("photos")}/a.png", "-o", "out");
        Assert.That(Folder.Files("out"), Is.EqualTo(new[] { "a.png" }));
    }

    [Test]
    public void ResultsAreNotInputsUnderAnotherName()
    {
        Write("album/a.png");
        string[] arguments = ["album", "-o", Path.Combine(AnotherNameFor("album"), "out"), "--recursive", "--overwrite"];
        Run(0, arguments);
        Run(0, arguments);
        Assert.That(Directory.GetFiles(Folder["album"], "*", SearchOption.AllDirectories), Has.Length.EqualTo(2));
    }

    [Test]
    public void AnOutputNeverLandsOnAnotherInputUnderAnotherName()
    {
        Write("photos/a.jpg");
        Write("photos/a.png");
        Run(0, "photos", "-o", AnotherNameFor("photos"), "--format", "png", "--overwrite");
        Assert.That(Folder.Files("photos"), Is.EqualTo(new[] { "a-2.png", "a.jpg", "a.png" }));
        Expect.Close(Read("photos/a.png"), new AutoEnhancer().Enhance(Read("in.png")), 0.51 / 255);
    }

    [Test]
    public void PipedMessagesKeepEveryLetter()
    {
        Write("夜 żółć.png");
        Outcome outcome = Run(1, "夜 żółć.png", "ночь.png", "-o", "out");
        Assert.That(outcome.Output, Does.Contain("夜 żółć.png"));
        Assert.That(outcome.Errors, Does.Contain("ночь.png"));
    }
}
