using System.Diagnostics;
using System.Text.Json;
using ImageEnhancement.IO;
using ImageEnhancement.Metrics;

namespace ImageEnhancement.Tests.Tool;

public class ToolTests : ToolFixture
{
    private static IEnumerable<string> LowLight => Paths.SharedFiles("photos/low-light");

    [Test]
    [Category(Categories.Photos)]
    public void AindaneAtSixteenBitsMeetsTheBarAgainstReferencePy([ValueSource(nameof(LowLight))] string file)
    {
        Processes.WithReferencePy("r.main('aindane', *sys.argv[1:])", Paths.Shared(file), Folder["expected.png"]);
        Run(0, Paths.Shared(file), "-m", "aindane", "--depth", "16", "-o", "out.png");
        Expect.AccuracyBar(Read("out.png"), Read("expected.png").ToPicture());
    }

    [Test]
    public void SettingsAmountAndDepthReachTheResult()
    {
        Outcome outcome = Run(
            0,
            "in.png",
            "-m",
            "AINDANE",
            "--set",
            "z=0.25",
            "--set",
            "scales=2.5,30",
            "--amount",
            "0.75",
            "--depth",
            "16",
            "--explain",
            "-o",
            "new/out.png");
        IEnhancer expected = EnhancementPipeline.Create().Then(new AindaneEnhancer { Z = 0.25, Scales = [2.5, 30] }).Blend(0.75);
        Expect.Close(Read("new/out.png"), expected.Enhance(Image), 1 / 65535.0);
        Assert.That(outcome.Output, Does.Match(@"Wrote new/out.png \(90x60, 16-bit\) in \d+ ms").And.Contain("z = 0.25"));
    }

    [Test]
    public void AFolderKeepsItsNamesAndOneBadFileStopsNothing()
    {
        string[] names = ["@home.bmp", "IMG 01.JPG", "[x].tif", "shot[1].png", "ночь 夜.webp"];
        Array.ForEach(names, name => Write($"photos/{name}"));
        File.WriteAllText(Folder["photos/broken.jpg"], "no picture");
        File.WriteAllText(Folder["photos/notes.txt"], "no picture");

        Outcome outcome = Run(1, "photos", "-o", "out");
        Assert.That(Folder.Files("out"), Is.EqualTo(names));
        Assert.That(outcome.Errors, Does.Contain("broken.jpg: it is not a picture").And.Contain("skipped 1"));
        Assert.That(outcome.Output, Does.Contain("5 written, 1 failed"));
    }

    [Test]
    [Category(Categories.Slow)]
    public void OddNamesAreOnlyNames([Values("@list.png", "[debug].png", "-dash.png")] string name)
    {
        Write(name);
        Run(0, name, "-o", "out/");
        Assert.That(Folder.Files("out"), Is.EqualTo(new[] { name }));
    }

    [Test]
    public void TwoInputsNeverLandOnOneOutputOrOnEachOther()
    {
        Write("a/in.png");
        Write("in.jpg");
        Run(0, "in.jpg", "a/in.png", "in.png", "./in.png", "--format", "png", "--overwrite", "-o", ".");
        Assert.That(Folder.Files(), Is.EqualTo(new[] { "in-2.png", "in-3.png", "in.jpg", "in.png" }));
        Expect.Same(Read("in.png"), Read("in-3.png"));
    }

    [Test]
    public void NothingIsReplacedUnlessAsked()
    {
        byte[] before = File.ReadAllBytes(Folder["in.png"]);
        Assert.That(Run(1, "in.png", "-o", "in.png").Errors, Does.Contain("--overwrite"));
        Run(1, ".", "-o", ".");
        Run(1, "compare", "in.png", "-o", "in.png");
        Assert.That(File.ReadAllBytes(Folder["in.png"]), Is.EqualTo(before));

        Run(0, "in.png", "-o", "in.png", "--overwrite");
        Assert.That(Read("in.png").Mean(), Is.GreaterThan(Image.Mean()));
    }

    [TestCase(2, "in.png", "--output")]
    [TestCase(2, "in.png -o out.gif", "must end in")]
    [TestCase(2, "in.png -o out.png -m best", "Choose from")]
    [TestCase(2, "in.png -o out.png -m pnae --set c2", "KEY=VALUE")]
    [TestCase(2, "in.png -o out.png -m pnae --set c2=11", "from 0 to 10")]
    [TestCase(2, "in.png -o out.png --amount 0,5", "amount")]
    [TestCase(2, "in.png -o out.png --amount NaN", "amount")]
    [TestCase(2, "in.png -o out.png --amount 0,1", "--amount needs a number such as 0.5, not '0,1'")]
    [TestCase(2, "in.png -o out.png --max-megapixels 1,5", "--max-megapixels needs a number")]
    [TestCase(2, "in.png -o out.png --page x", "--page needs a whole number, not 'x'")]
    [TestCase(2, "in.png -o out.png --region 1,2,3", "X,Y,WIDTH,HEIGHT")]
    [TestCase(2, "- -o out/", "Standard input")]
    [TestCase(2, "in.png -o out.png --depth 12", "--depth must be 8 or 16, not 12")]
    [TestCase(2, "in.png -o out.jpg --depth 16", "PNG or TIFF")]
    [TestCase(2, "in.png -o out.jpg --quality 0", "1 to 100")]
    [TestCase(2, "in.png -o out.jpg --format png", "contradicts")]
    [TestCase(2, "in.png -o out.png --page 0", "from 1")]
    [TestCase(2, "in.png -o out.png --threads -3", "--threads")]
    [TestCase(2, "in.png -o out.png --colour", "no option")]
    [TestCase(2, "in.png in.png -o out.png", "must be a folder")]
    [TestCase(1, "missing.png -o out.png", "missing.png: there is no such file")]
    [TestCase(1, "in.png -o in.png/out.png", "in.png")]
    [TestCase(1, "in.png -o out.png --max-megapixels 0.001", "limit")]
    [TestCase(1, "metrics in.png .", "folder")]
    [Category(Categories.Slow)]
    public void AMistakeGetsOneLineAndWritesNothing(int exitCode, string arguments, string hint)
    {
        Assert.That(Run(exitCode, arguments.Split(' ')).Errors.Trim(), Does.StartWith("error: ").And.Contain(hint).And.Not.Contain("\n"));
        Assert.That(Directory.GetFileSystemEntries(Folder.Root), Has.Length.EqualTo(1));
    }

    [Test]
    [Category(Categories.Slow)]
    public void PagesAndAlphaAreNotLostSilently()
    {
        File.WriteAllBytes(Folder["two.gif"], TestFiles.TwoPages(".gif"));
        File.WriteAllBytes(Folder["clear.png"], TestFiles.Transparent().PngsaveBuffer());
        Assert.That(Run(1, "two.gif", "-o", "out").Errors, Does.Contain("2 pages"));
        Run(0, "two.gif", "--page", "2", "-o", "out");
        Assert.That(Folder.Files("out"), Is.EqualTo(new[] { "two.png" }));
        Assert.That(Run(0, "clear.png", "-o", "clear.jpg").Errors, Does.Contain("over white"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    [Category(Categories.Slow)]
    public void AnInterruptLeavesOnlyWholeFiles()
    {
        Directory.CreateDirectory(Folder["many"]);
        Photo.FromPlanarImage(Pictures.Scene(1500, 1000)).Save(Folder["many/0.png"]);
        for (int i = 1; i < 60; i++)
        {
            File.Copy(Folder["many/0.png"], Folder[$"many/{i}.png"]);
        }

        // SIGTERM shares Ctrl-C's handler, and unlike SIGINT is not ignored when tests run in the background.
        Process tool = Start("many", "-o", "out");
        tool.StandardOutput.ReadLine();
        Processes.Finish(Processes.Start("sh", "", ["-c", $"kill -TERM {tool.Id}"]));
        Assert.That(Processes.Finish(tool).ExitCode, Is.EqualTo(130));
        Assert.That(Folder.Files("out")
            .Select(name => Photo.Load(Folder[$"out/{name}"]).Width)
            .ToArray(), Has.Length.InRange(1, 59).And.All.EqualTo(1500));
    }

    [Test]
    public void MethodsListsEveryNameAndSetting() => Assert.That(
        Run(0, "methods").Output.Split([' ', '=', '\n', '\r']),
        Is.SupersetOf(Enhancers.Names.Concat(Enhancers.Names.SelectMany(name => Enhancers.Describe(name).Settings.Keys)).Distinct()));

    [Test]
    [Category(Categories.Slow)]
    public void MetricsPrintsATableOrJson()
    {
        Run(0, "in.png", "-m", "msr", "-o", "out.png");
        JsonElement json = JsonDocument.Parse(Run(0, "metrics", "in.png", "out.png", "--json").Output).RootElement;
        Assert.That(json.GetProperty("psnr").GetDouble(), Is.EqualTo(Expect.Psnr(Image, Read("out.png"))).Within(1e-4));
        Assert.That(json.GetProperty("enhanced")
            .GetProperty("entropy")
            .GetDouble(), Is.EqualTo(ImageMetrics.Entropy(Read("out.png"))).Within(1e-4));
        Assert.That(Run(0, "metrics", "in.png", "in.png").Output, Does.Match(@"lightnessOrderError +0\s"));
    }

    [Test]
    public void CompareTakesAListOfMethods()
    {
        Run(0, "compare", "in.png", "-m", "ORMIT,lrm", "-o", "sheet.png");
        PlanarImage sheet = Read("sheet.png");
        Assert.That((sheet.Width, sheet.Height), Is.EqualTo((6 + 3 * 206, 6 + 92)));
        Expect.Close(sheet.Crop(6 + 2 * 206, 26, 90, 60), new LrmEnhancer().Enhance(Image), 0.51 / 255);
        Assert.That(Run(2, "compare", "in.png", "-m", "lrm,best", "-o", "other.png").Errors, Does.Contain("Choose from"));
    }

    [Test]
    public void CompareShowsWhatTheMethodGivesInWideColour()
    {
        File.WriteAllBytes(Folder["wide.png"], Files.ProfileTests.Tagged(Image, "ProPhoto"));
        Run(0, "compare", "wide.png", "-m", "auto", "-o", "sheet.png");
        Run(0, "wide.png", "-o", "alone.png");
        Expect.Close(Read("sheet.png").Crop(6 + 206, 26, 90, 60), Read("alone.png"), 0.01 / 255);
        Assert.That(File.ReadAllBytes(Folder["sheet.png"]).Holds("iCCP"));
    }

    [Test]
    [Platform("Linux")]
    public void AHeicThatCannotBeCopiedOrIsForbiddenIsNotCalledDamaged()
    {
        File.WriteAllBytes(Folder["in.heic"], TestFiles.Heic);
        File.WriteAllText(Folder["policy.xml"], """<policymap><policy domain="coder" rights="none" pattern="HEIC"/></policymap>""");
        string Errors(string setting) => Shell($"""{setting} dotnet "$0" in.heic -o out.png""").Errors;
        Assert.That(Errors("MAGICK_TEMPORARY_PATH=/proc"), Does.Contain("temporary folder").And.Not.Contain("damaged"));
        Assert.That(Errors("MAGICK_CONFIGURE_PATH=$PWD"), Does.Contain("security policy").And.Not.Contain("damaged"));
    }

    [Test]
    [Category(Categories.Slow)]
    public void CompareShowsEveryMethodUnderALabel()
    {
        Run(0, "compare", "in.png", "-o", "sheet.png");
        PlanarImage sheet = Read("sheet.png");
        for (int cell = 0; cell <= Enhancers.Names.Count; cell++)
        {
            int left = 6 + cell % 4 * 206;
            int top = 6 + cell / 4 * 92;
            Expect.Close(sheet.Crop(left, top + 20, 90, 60), cell == 0
                ? Image
                : Enhancers.Create(Enhancers.Names[cell - 1]).Enhance(Image), 0.51 / 255);
            Assert.That(sheet.Crop(left, top, 36, 14).Samples.Count(1f), Is.GreaterThan(300));
        }
    }
}
