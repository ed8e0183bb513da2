using System.Runtime.InteropServices;
using ImageEnhancement.IO;

namespace ImageEnhancement.Tests.Accuracy;

/// <summary>Checks the double-precision reference itself, and two methods against OpenCV.</summary>
[Category(Categories.AnyWidth)]
[Category(Categories.Slow)]
public class DefinitionTests
{
    private static readonly TestCaseData[] Inputs =
    [
        new(Pictures.Scene(131, 94)) { TestName = "{m}(dark)" },
        new(Pictures.Scene(64, 48, channels: 1).Map(v => 1 - v / 2)) { TestName = "{m}(bright grey)" },
        new(Pictures.Scene(50, 37).Map(v => 0.4 + v / 8)) { TestName = "{m}(low contrast)" },
        new(Pictures.Random(7, 5, 3, seed: 1)) { TestName = "{m}(tiny)" },
        new(Pictures.Flat(9, 1, 0.3)) { TestName = "{m}(flat)" },
    ];

    [TestCaseSource(nameof(Inputs))]
    public void AgreesWithReferencePy(PlanarImage image)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["in"], MemoryMarshal.AsBytes(image.Samples));
        Processes.WithReferencePy($$"""
            planes = np.fromfile(sys.argv[1] + "/in", np.float32).reshape({{image.Channels}}, {{image.Height}}, {{image.Width}})
            image = np.moveaxis(planes, 0, 2).astype(float)
            methods = {**r.METHODS, **__import__("comparisons").METHODS, "pnae-overexposed": lambda image: r.pnae(image, c2=3)}
            for name, method in methods.items():
                np.moveaxis(method(image), 2, 0).tofile(sys.argv[1] + "/" + name)
            """, folder.Root);

        Assert.That(folder.Files(), Is.EquivalentTo(Definitions.Names.Append("in")));
        foreach ((string name, Func<Picture, Picture> method) in Definitions.ByName)
        {
            double[] expected = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(folder[name])).ToArray();
            Assert.That(
                method(image.ToPicture()).Planes.SelectMany(plane => plane.Values).ToArray(), Is.EqualTo(expected).Within(1e-8), name);
        }
    }

    [TestCase("equalize", "r.cv2.equalizeHist(grey)", 640, 427)]
    [TestCase("clahe", "r.cv2.createCLAHE(2.0, (8, 8)).apply(grey)", 640, 427)]
    [TestCase("clahe", "r.cv2.createCLAHE(2.0, (8, 8)).apply(grey)", 320, 200)]
    [TestCase("clahe clip-limit=0 tiles=10", "r.cv2.createCLAHE(0.0, (10, 10)).apply(grey)", 990, 750)]
    [TestCase("clahe clip-limit=40", "r.cv2.createCLAHE(40.0, (8, 8)).apply(grey)", 110, 110)]
    public void GreyIsWithinOneLevelOfOpenCv(string method, string call, int width, int height)
    {
        using var folder = new TempFolder();
        Photo grey = Photo.FromPlanarImage(Pictures.Scene(width, height, channels: 1));
        grey.Save(folder["in.png"]);
        Processes.WithReferencePy(
            $"grey = r.cv2.imread(sys.argv[1], 0)\nr.cv2.imwrite(sys.argv[2], {call})", folder["in.png"], folder["out.png"]);
        Expect.Close(grey.Enhance(Methods.Parse(method)).ToPlanarImage(), Pictures.Load(folder["out.png"]), 1.001 / 255);
    }
}
