using ImageEnhancement.IO;

namespace ImageEnhancement.Tests.Files;

[Category(Categories.AnyWidth)]
public class SavingTests
{
    private static readonly Photo Small = Photo.FromPlanarImage(Pictures.Scene(8, 8));

    [OneTimeTearDown]
    public void FreeThePhoto() => Small.Dispose();

    [Test]
    [Platform(Exclude = "Win")]
    public void ALinkStaysAndItsTargetIsReplaced([Values] bool targetExists)
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["store/links"]);
        Directory.CreateSymbolicLink(folder["album"], "store/links");
        File.CreateSymbolicLink(folder["store/links/a.png"], "../real.png");
        if (targetExists)
        {
            File.WriteAllText(folder["store/real.png"], "old");
        }

        Small.Save(folder["album/a.png"]);
        Assert.That(new FileInfo(folder["album/a.png"]).LinkTarget, Is.EqualTo("../real.png"));
        Assert.That(Photo.Load(folder["store/real.png"]).Width, Is.EqualTo(8));
    }

    [Test]
    [Platform("Linux")]
    public void OwnerGroupAndModeAreKept()
    {
        Assume.That(Environment.IsPrivilegedProcess, "Only root may give a file away.");
        using var folder = new TempFolder();
        string Shell(string command) => Processes.Finish(Processes.Start("sh", folder.Root, ["-c", command])).Output.Trim();

        Shell("echo old > a.png && chown 123:456 a.png && chmod 640 a.png");
        Small.Save(folder["a.png"]);
        Assert.That(Shell("stat -c '%u %g %a' a.png"), Is.EqualTo("123 456 640"));
    }

    [Test]
    public void OfRacingSaversOnlyOneWins()
    {
        const int Savers = 4, Rounds = 40;
        using var folder = new TempFolder();
        using var together = new Barrier(Savers);
        int Wins() => Enumerable.Range(0, Rounds).Count(round =>
        {
            together.SignalAndWait();
            try
            {
                Small.Save(folder[$"{round}.bmp"], new() { Overwrite = false });
                return true;
            }
            catch (IOException exception) when (exception.Message.Contains("already exists"))
            {
                return false;
            }
        });

        Task<int>[] savers = [.. Enumerable.Range(0, Savers).Select(_ => Task.Factory.StartNew(Wins, TaskCreationOptions.LongRunning))];
        Assert.That((savers.Sum(saver => saver.Result), folder.Files().Length), Is.EqualTo((Rounds, Rounds)));
    }
}
