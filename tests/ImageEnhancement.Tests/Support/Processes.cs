using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace ImageEnhancement.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Errors);

internal static class Processes
{
    private const string DebianPython = "/usr/bin/python3";
    private static readonly Lazy<bool> HasPython =
        new(() => File.Exists(DebianPython) && Finish(Start(DebianPython, "", ["-c", "import cv2, scipy"])).ExitCode == 0);

    public static string Tool => Path.Combine(AppContext.BaseDirectory, "image-enhance.dll");

    public static Process Start(string program, string folder, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // A locale with a decimal comma, which must make no difference.
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        return Process.Start(start);
    }

    public static Process StartTool(string folder, string[] arguments) =>
        Start("dotnet", folder, [Tool, .. arguments]);

    public static Outcome Finish(Process process)
    {
        using (process)
        {
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, errors.Result);
        }
    }

    /// <summary>Runs ffmpeg, or ffprobe, on arguments without spaces. Skips the test if it is absent.</summary>
    public static string Ffmpeg(string folder, string arguments, string program = "ffmpeg")
    {
        try
        {
            Outcome outcome = Finish(Start(program, folder, ["-v", "error", .. arguments.Split(' ')]));
            Assert.That(outcome.ExitCode, Is.Zero, outcome.Errors);
            return outcome.Output;
        }
        catch (Win32Exception)
        {
            throw new IgnoreException("FFmpeg is absent.");
        }
    }

    /// <summary>Runs Python with the shared reference.py imported as r. Skips the test if either is absent.</summary>
    public static string WithReferencePy(string script, params string[] arguments)
    {
        string folder = Paths.Shared("reference");
        if (!HasPython.Value)
        {
            Assert.Ignore("Python with SciPy and OpenCV is absent.");
        }

        Outcome outcome =
            Finish(Start(DebianPython, folder, ["-B", "-c", $"import sys, numpy as np, reference as r\n{script}", .. arguments]));
        Assert.That(outcome.ExitCode, Is.Zero, outcome.Errors);
        return outcome.Output;
    }
}
