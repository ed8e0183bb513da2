using ImageEnhancement.IO;
using ImageEnhancement.Tests.Examples;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>The manual's upload recipe under load, in a process with a small heap. The clients run in it too.</summary>
internal static class UploadTable
{
    /// <summary>Has a new process of this program print the table of <see cref="FloodAsync"/>.</summary>
    public const string FloodCommand = "flood";

    private const int HeapLimit = 384 * 1024 * 1024;
    private const int Rounds = 40;
    private const int RoundsPerRow = 8;
    private const int JpegsPerRound = 45;
    private const int HeicsPerRound = 5;

    /// <param name="heic">The path of a phone's photo, since nothing here can write one.</param>
    public static Table Measure(string heic) => Programs.InTemporaryFolder(folder =>
    {
        string path = Path.Combine(folder, "dark.jpg");
        ServerTable.WriteDarkPhoto(path);
        var table = new Table("uploads so far", "wrong answers", "errors logged", "peak, MB", "at rest, MB");
        string rows = Programs.Run(Programs.Self, [FloodCommand, path, heic], new() { ["DOTNET_GCHeapHardLimit"] = $"{HeapLimit:X}" });
        Array.ForEach(rows.Trim().Split('\n'), row => table.Add(row.Trim().Split(' ')));
        return table;
    });

    public static async Task FloodAsync(string jpegPath, string heicPath)
    {
        HeicSupport.Enable();
        byte[] jpeg = await File.ReadAllBytesAsync(jpegPath);
        byte[] heic = await File.ReadAllBytesAsync(heicPath);
        int wrong = 0;
        using var server = new UploadRecipe();
        await server.StartAsync();
        for (int round = 1; round <= Rounds; round++)
        {
            wrong += (await Task.WhenAll(server.FloodAsync(jpeg, JpegsPerRound), server.FloodAsync(heic, HeicsPerRound))).Sum();
            if (round == 1 || round % RoundsPerRow == 0)
            {
                // Some clients have left while their photos were still on the way.
                await Task.Delay(TimeSpan.FromSeconds(3));
                int uploads = round * (JpegsPerRound + HeicsPerRound);
                Console.WriteLine($"{uploads} {wrong} {server.Errors} {Machine.PeakMegabytes} {Environment.WorkingSet / 1_000_000}");
            }
        }
    }
}
