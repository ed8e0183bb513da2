using System.Diagnostics;
using ImageEnhancement.IO;

namespace ImageEnhancement.Tests.Tool;

/// <summary>Runs image-enhance as a user does, in a folder that starts with in.png.</summary>
[Category(Categories.AnyWidth)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public abstract class ToolFixture : IDisposable
{
    protected ToolFixture() => Write("in.png");

    protected static PlanarImage Image { get; } = Pictures.Scene(90, 60);

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected PlanarImage Read(string name) => Pictures.Load(Folder[name]);

    protected void Write(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder[name]));
        Photo.FromPlanarImage(Image).Save(Folder[name]);
    }

    /// <summary>A symbolic link. Windows lets only some users make those, but there another case will do.</summary>
    protected string AnotherNameFor(string name)
    {
        if (OperatingSystem.IsWindows())
        {
            return name.ToUpperInvariant();
        }

        File.CreateSymbolicLink(Folder[$"link-{name}"], name);
        return $"link-{name}";
    }

    protected Process Start(params string[] arguments) => Processes.StartTool(Folder.Root, arguments);

    /// <summary>Runs a shell command in which $0 is the tool's assembly.</summary>
    private protected Outcome Shell(string command) =>
        Processes.Finish(Processes.Start("sh", Folder.Root, ["-c", command, Processes.Tool]));

    private protected Outcome Run(int exitCode, params string[] arguments)
    {
        Outcome outcome = Processes.Finish(Start(arguments));
        Assert.That(outcome.ExitCode, Is.EqualTo(exitCode), outcome.Errors);
        Assert.That(outcome.Errors, Does.Not.Contain("   at "));
        return outcome;
    }
}
