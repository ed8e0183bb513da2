using System.Globalization;
using System.Text.RegularExpressions;
using ImageEnhancement.IO;

namespace ImageEnhancement.Tests.Tool;

/// <summary>Where the tool reads from and writes to, and what it says about that.</summary>
[Category(Categories.Slow)]
public class InputTests : ToolFixture
{
    [Test]
    public void WildcardsAreExpanded()
    {
        Array.ForEach(["a1/x.jpg", "a2/y.jpg", "a2/z.png", "b/w.jpg"], Write);
        Run(0, "a?/*.jpg", "i*.png", "-o", "out");
        Assert.That(Folder.Files("out"), Is.EqualTo(new[] { "in.png", "x.jpg", "y.jpg" }));
        Assert.That(Run(2, "*.tif", "-o", "out").Errors, Does.Contain("no picture matches"));
    }

    [Test]
    public void RecursionKeepsTheTreeAndLeavesItsOwnResultsAlone([Values("photos", "photos/*.jpg")] string input)
    {
        Array.ForEach(["photos/a.jpg", "photos/2020/a.jpg", "photos/2020/May/b.jpg", "photos/out/old.jpg"], Write);
        Run(0, input, "--recursive", "-o", "photos/out");
        Assert.That(
            Directory.GetFiles(Folder["photos/out"], "*", SearchOption.AllDirectories),
            Is.EquivalentTo(new[] { "a.jpg", "2020/a.jpg", "2020/May/b.jpg", "old.jpg" }.Select(name => Folder[$"photos/out/{name}"])));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ADashIsStandardInputOrOutput()
    {
        Run(0, "in.png", "-o", "expected.png");
        Outcome outcome = Shell("cat in.png | dotnet \"$0\" - -o - --explain > piped && dotnet \"$0\" in.png -o - --format jpg > other");
        Assert.That(File.ReadAllBytes(Folder["piped"]), Is.EqualTo(File.ReadAllBytes(Folder["expected.png"])), outcome.Errors);
        Assert.That(File.ReadAllBytes(Folder["other"])[..2], Is.EqualTo(new[] { 0xFF, 0xD8 }));
        Assert.That(outcome.Errors, Does.Contain("Wrote standard output").And.Contain("gain = "));
        Assert.That(Directory.GetDirectories(Folder.Root), Is.Empty);
    }

    [Test]
    [Platform("Linux")]
    public void AnUnreadableFolderDoesNotStopTheRest()
    {
        Array.ForEach(["photos/a/x.jpg", "photos/locked/y.jpg", "photos/z/z.jpg"], Write);

        // Root reads any folder, unless it gives up the right to.
        Outcome outcome = Shell("""
            [ "$(id -u)" = 0 ] && as_user="setpriv --bounding-set=-dac_override,-dac_read_search"
            chmod 0 photos/locked; $as_user dotnet "$0" photos --recursive -o out; code=$?; chmod 700 photos/locked; exit $code
            """);
        Assert.That(outcome.ExitCode, Is.EqualTo(1), outcome.Errors);
        Assert.That(outcome.Errors, Does.Contain("locked: this folder cannot be read"));
        Assert.That(new[] { Folder["out/a/x.jpg"], Folder["out/z/z.jpg"] }, Is.All.Exist);
    }

    [Test]
    public void ASequenceIsEasedInTheOrderOfItsNumbers()
    {
        // A bright thing passes through some of the frames, and holds their gain back.
        string[] names = [.. Enumerable.Range(8, 5).Select(number => $"f{number}.png")];
        foreach ((int index, string name) in names.Index())
        {
            PlanarImage frame = Pictures.Make(90, 60, 3, (x, y, c) => index % 2 == 1 && x < 20 && y < 25 ? 0.7 : Image.At(x, y, c) / 4);
            Photo.FromPlanarImage(frame).Save(Folder[name]);
        }

        double Flicker(string folder)
        {
            double[] means = Array.ConvertAll(names, name => Read($"{folder}/{name}").Crop(50, 0, 40, 60).Mean());
            return means.Max() - means.Min();
        }

        Run(0, "f*.png", "-o", "alone");
        string said = Run(0, "f*.png", "-o", "eased", "--sequence").Output;
        Assert.That(Flicker("eased"), Is.LessThan(Flicker("alone") / 4));
        Assert.That(names.Select(name => said.IndexOf(name, StringComparison.Ordinal)), Is.Ordered);
    }

    [Test]
    public void TheRegionReachesAuto()
    {
        Run(0, "in.png", "--region", "10,20,30,15", "-o", "out.png");
        Expect.Close(Read("out.png"), new AutoEnhancer { Region = new(10, 20, 30, 15) }.Enhance(Image), 0.51 / 255);
    }

    [Test]
    public void TheRegionReachesTheOthersThatTakeOne([Values("levels", "document", "dehaze", "white-balance")] string method)
    {
        Run(0, "in.png", "-m", method, "--region", "10,20,30,15", "-o", "out.png");
        Expect.Close(Read("out.png"), Quality.RegionTests.Judging(method, new(10, 20, 30, 15)).Enhance(Image), 0.51 / 255);
    }

    [Test]
    public void WhatIsLeftOutIsSaid()
    {
        File.WriteAllBytes(Folder["motion.jpg"], [.. TestFiles.PlainJpeg, .. "ftypmp42"u8]);
        Assert.That(Run(0, "motion.jpg", "-o", "out.jpg").Errors, Does.Contain("left out").And.Contain("video"));
        Assert.That(Photo.Load(Folder["out.jpg"]).LeftOut, Is.Empty);
    }

    [Test]
    [Platform("Linux")]
    public void MissingCodecsGetOneLine()
    {
        Outcome outcome = Shell("""
            mkdir tool && cd "$(dirname "$0")" &&
                cp image-enhance.* ImageEnhancement*.dll NetVips.dll S*.dll CliWrap.dll "$OLDPWD/tool" 2>/dev/null
            cd "$OLDPWD" && dotnet tool/image-enhance.dll in.png -o out.png
            """);
        Assume.That(outcome.ExitCode, Is.Not.Zero, "This system has a libvips of its own.");
        Assert.That((outcome.ExitCode, outcome.Errors.Trim().Split('\n').Length), Is.EqualTo((1, 1)), outcome.Errors);
        Assert.That(outcome.Errors, Does.Contain("libvips could not be loaded"));
    }

    [Test]
    [Platform("Linux")]
    public void AMissingHeicDecoderCostsOnlyTheHeicFiles()
    {
        Write("mixed/b.jpg");
        File.WriteAllBytes(Folder["mixed/a.heic"], TestFiles.Heic);
        File.WriteAllBytes(Folder["mixed/c.heic"], TestFiles.Heic);
        Outcome outcome = Shell("""
            cp -rs "$(dirname "$0")" tool && cp --remove-destination "$0" tool && find tool -name 'Magick.Native*' -delete
            dotnet tool/image-enhance.dll mixed -o out
            """);
        Assert.That(outcome.ExitCode, Is.EqualTo(1), outcome.Errors);
        Assert.That(outcome.Errors.Trim().Split('\n'), Has.Length.EqualTo(2).And.All.Contain(".heic: the HEIC decoder"));
        Assert.That(Folder.Files("out"), Is.EqualTo(new[] { "b.jpg" }));
    }

    [Test]
    public void HeicInAFolderBecomesJpegUnlessAFormatIsNamed()
    {
        Write("mixed/a.jpg");
        File.WriteAllBytes(Folder["mixed/a.HEIC"], TestFiles.Heic);
        File.WriteAllBytes(Folder["mixed/b.hif"], TestFiles.Heic);
        Run(0, "mixed", "-o", "out");
        Run(0, "mixed/b.hif", "--format", "png", "-o", "other");
        Assert.That(Folder.Files("out"), Is.EqualTo(new[] { "a-2.jpg", "a.jpg", "b.jpg" }));
        Assert.That(Read("other/b.png").Width, Is.EqualTo(64));
    }

    [Test]
    public void AnUnfinishedJpegIsWarnedOfAndNeverReplaced()
    {
        File.WriteAllBytes(Folder["in.jpg"], TestFiles.UnrefinedJpeg);
        Assert.That(Run(0, "in.jpg", "-o", "in.png", "--overwrite").Errors, Does.Contain("less detail"));
        Assert.That(Run(1, "in.jpg", "-o", "in.jpg", "--overwrite").Errors, Does.Contain("not replaced"));
        Assert.That(File.ReadAllBytes(Folder["in.jpg"]), Is.EqualTo(TestFiles.UnrefinedJpeg));
    }

    [Test]
    public void ASequenceExplainsWhatWasApplied()
    {
        Directory.CreateDirectory(Folder["lapse"]);
        PlanarImage dark = Pictures.Scene(320, 240).Map(v => v / 4);
        Photo.FromPlanarImage(dark).Save(Folder["lapse/1.png"]);
        PlanarImage lit = Pictures.Make(320, 240, 3, (x, y, c) => x < 100 && y < 90 ? 0.7 : dark.At(x, y, c));
        Photo.FromPlanarImage(lit).Save(Folder["lapse/2.png"]);
        double[] Gains(params string[] options) =>
        [
            .. Regex.Matches(Run(0, ["lapse", "--explain", "--overwrite", "-o", "out", .. options]).Output, @"  gain = ([\d.]+)")
                .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];
        double[] own = Gains();
        Assert.That(own[1], Is.LessThan(0.8 * own[0]));
        Assert.That(Gains("--sequence"), Has.Length.EqualTo(2).And.All.EqualTo(own[0]).Within(5).Percent);
    }
}
