using ImageEnhancement.IO;
using NetVips;

namespace ImageEnhancement.Tests.Files;

/// <summary>However a file is damaged, our parsers either read it or refuse it with a <see cref="PhotoException"/>.</summary>
[Category(Categories.AnyWidth)]
[Category(Categories.Slow)]
public class MutationTests
{
    private const int Mutants = 250;

    [Test]
    public void AMutatedFileOpensAndSavesOrIsRefused(
        [Values("jpg", "progressive", "png", "tif", "jpeg-tif", "webp", "bmp", "avif", "heic")] string kind)
    {
        byte[] sound = Sound(kind);
        var random = new Random(sound.Length);
        int refused = 0;
        for (int mutant = 0; mutant < Mutants; mutant++)
        {
            Photo photo;
            try
            {
                photo = TestFiles.Open(Mutated(sound, random), new() { MaxPixels = 100_000 });
            }
            catch (PhotoException)
            {
                refused++;
                continue;
            }

            var format = (PhotoFormat)(mutant % 5);
            Assert.That(TestFiles.Open(photo.Encode(format)).Width, Is.EqualTo(photo.Width), $"mutant {mutant}");
        }

        Assert.That(refused, Is.InRange(1, Mutants - 1));
    }

    private static byte[] Mutated(byte[] sound, Random random)
    {
        byte[] file = random.Next(8) == 0 ? sound[..random.Next(1, sound.Length)] : [.. sound];
        for (int change = random.Next(1, 4); change > 0; change--)
        {
            file[random.Next(file.Length)] = random.GetItems<byte>([0, 1, 0x7F, 0xFF, (byte)random.Next(256)], 1)[0];
        }

        return file;
    }

    /// <summary>A tiny picture with much metadata, so that most changes land in what we parse.</summary>
    private static byte[] Sound(string kind)
    {
        Image tiny = TestFiles.Scene.Crop(0, 0, 16, 16).IccTransform("p3", inputProfile: "srgb").Mutate(image =>
        {
            image.Set(GValue.GStrType, "exif-ifd0-Model", "Box camera");
            image.Set(GValue.BlobType, "xmp-data", TestFiles.Xmp("xmp:Rating='4'"));
        });
        return kind switch
        {
            "heic" => TestFiles.Heic,
            "progressive" => tiny.JpegsaveBuffer(interlace: true, restartInterval: 1, keep: Enums.ForeignKeep.None),
            "jpeg-tif" => tiny.TiffsaveBuffer(compression: Enums.ForeignTiffCompression.Jpeg, bigtiff: true, keep: Enums.ForeignKeep.None),
            "avif" => tiny.HeifsaveBuffer(compression: Enums.ForeignHeifCompression.Av1),
            _ => TestFiles.Open(tiny.JpegsaveBuffer()).Encode(PhotoFormats.FromPath($".{kind}").Value),
        };
    }
}
