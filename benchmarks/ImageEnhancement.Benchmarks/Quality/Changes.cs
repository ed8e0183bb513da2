using ImageEnhancement.IO;
using ImageEnhancement.Metrics;
using NetVips;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>Finds the pictures to look at after a change to a method.</summary>
internal static class Changes
{
    private const int Shown = 20;
    private const int PairsAcross = 2;
    private const int TileSide = 400;
    private const int Gap = 4;

    /// <summary>Of the files that have one name in both folders. The sheet has each one's earlier result on the left.</summary>
    public static Table Write(string before, string after, string sheet)
    {
        (string Name, double Psnr)[] changed = [.. Directory.GetFiles(before)
            .Select(path => Path.GetFileName(path))
            .Where(name => File.Exists(Path.Combine(after, name)))
            .Select(name => (Name: name, Psnr: ImageMetrics.Psnr(Load(before, name), Load(after, name))))
            .OrderBy(picture => picture.Psnr)
            .Take(Shown)];
        if (changed.Length == 0)
        {
            throw new ArgumentException($"No file has the same name in {before} and {after}.");
        }

        Image[] tiles = [.. changed.SelectMany(picture => new[] { Tile(before, picture.Name), Tile(after, picture.Name) })];
        using Image joined = Image.Arrayjoin(tiles, across: 2 * PairsAcross, shim: Gap);
        joined.WriteToFile(sheet);

        var table = new Table("picture", "PSNR between the two");
        Array.ForEach(changed, picture => table.Add(picture.Name, $"{picture.Psnr:0.0}"));
        return table;
    }

    private static PlanarImage Load(string folder, string name)
    {
        using Photo photo = Photo.Load(Path.Combine(folder, name));
        return photo.ToPlanarImage();
    }

    private static Image Tile(string folder, string name) =>
        Image.Thumbnail(Path.Combine(folder, name), TileSide).Colourspace(Enums.Interpretation.Srgb).ExtractBand(0, n: 3);
}
