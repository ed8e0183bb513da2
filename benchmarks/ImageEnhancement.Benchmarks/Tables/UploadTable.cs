using ImageEnhancement.Tests.Examples;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>The manual's upload recipe under load, in a process with a small heap. The clients run in it too.</summary>
internal static class UploadTable
{
    /// <summary>Has a new process of this program print the table of <see cref="FloodAsync"/>.</summary>
    public const string FloodCommand = "flood";

    private const int HeapLimit = 384 * 1024 * 1024;
    private const int Rounds = 4;
    private const int UploadsEach = 50;

    public static Table Measure() => Programs.InTemporaryFolder(folder =>
    {
        string path = Path.Combine(folder, "dark.jpg");
        ServerTable.WriteDarkPhoto(path);
        var table = new Table("uploads so far", "wrong answers", "errors logged", "peak, MB");
        string rows = Programs.Run(Programs.Self, [FloodCommand, path], new() { ["DOTNET_GCHeapHardLimit"] = $"{HeapLimit:X}" });
        Array.ForEach(rows.Trim().Split('\n'), row => table.Add(row.Trim().Split(' ')));
        return table;
    });

    public static async Task FloodAsync(string path)
    {
        byte[] file = await File.ReadAllBytesAsync(path);
        using var server = new UploadRecipe();
        await server.StartAsync();
        for (int round = 1; round <= Rounds; round++)
        {
            int wrong = await server.FloodAsync(file, UploadsEach);
            Console.WriteLine($"{round * UploadsEach} {wrong} {server.Errors} {Machine.PeakMegabytes}");
        }
    }
}
