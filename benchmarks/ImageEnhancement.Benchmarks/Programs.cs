using System.Diagnostics;

namespace ImageEnhancement.Benchmarks;

/// <summary>Runs other programs, and this one again.</summary>
internal static class Programs
{
    public static string Self => Path.Combine(AppContext.BaseDirectory, "ImageEnhancement.Benchmarks");

    public static string Tool => Path.Combine(AppContext.BaseDirectory, "image-enhance");

    /// <summary>Returns what it printed.</summary>
    public static string Run(string program, params string[] arguments) => Run(program, arguments, environment: []);

    public static string Run(string program, string[] arguments, Dictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed. {output}");
    }

    /// <summary>Makes a table with the help of a folder that is deleted afterwards.</summary>
    public static Table InTemporaryFolder(Func<string, Table> measure)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            return measure(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
