namespace ImageEnhancement.Tests.Accuracy;

public class SettingsAccuracyTests
{
    private static readonly Dictionary<string, Func<Picture, Picture>> Cases = new()
    {
        ["aindane z=0.35 p=2.2"] = p => LocalMethods.Aindane(p, z: 0.35, power: 2.2),
        ["aindane z=1 p=0"] = p => LocalMethods.Aindane(p, z: 1, power: 0),
        ["aindane p=5"] = p => LocalMethods.Aindane(p, power: 5),
        ["aindane scales=0.1,2,4.9,33,1000 weights=1,2,0,4,1"] = p =>
            LocalMethods.Aindane(p, scales: [0.1, 2, 4.9, 33, 1000], weights: [1, 2, 0, 4, 1]),
        ["aindane hue-factors=0.9,1,0.7"] = p => LocalMethods.Aindane(p, hues: [0.9, 1, 0.7]),
        ["aindane reference-size=100"] = p => LocalMethods.Aindane(p, scales: [10, 40, 240]),
        ["ndne c1=0.3 c2=0.2 p=2.4 scales=9,60"] = p => LocalMethods.Ndne(p, 0.3, 0.2, 2.4, [9, 60]),
        ["pnae c1=0.4 c2=0.25 radius=3 sigma=2"] = p => LocalMethods.Pnae(p, 0.4, 0.25, 3, 2),
        ["pnae c1=0 c2=0"] = p => LocalMethods.Pnae(p, 0, 0),
        ["pnae c1=10 c2=10 radius=100 sigma=1000"] = p => LocalMethods.Pnae(p, 10, 10, 100, 1000),
        ["sdrclce m-min=0.05 m-max=0.6 radius=4 sigma=3"] = p => LocalMethods.Sdrclce(p, 0.05, 0.6, 4, 3),
        ["msr scales=3,30,90,400 weights=1,1,3,2 clipped-share=0.07"] = p => RetinexMethods.Msr(p, [3, 30, 90, 400], [1, 1, 3, 2], 0.07m),
        ["msr scales=1,2,4,8,16,32,64,128"] = p => RetinexMethods.Msr(p, [1, 2, 4, 8, 16, 32, 64, 128]),
        ["msr clipped-share=0"] = p => RetinexMethods.Msr(p, share: 0),
        ["ssr clipped-share=0.3"] = p => RetinexMethods.Msr(p, [80], share: 0.3m),
        ["msrcr alpha=40 scales=2,50 weights=1,3 clipped-share=0.002"] = p => RetinexMethods.Msrcr(p, 40, [2, 50], [1, 3], 0.002m),
        ["msrcr alpha=1"] = p => RetinexMethods.Msrcr(p, alpha: 1),
        ["amsr scales=6,25,70 weight-sigma=4"] = p => RetinexMethods.Fusion(p, 1, [6, 25, 70], sigma: 4),
        ["egmsr clipped-share=0.05 weight-sigma=64"] = p => RetinexMethods.Fusion(p, 0, share: 0.05m, sigma: 64),
        ["msrif reference-size=400 weight-sigma=20"] = p => RetinexMethods.Fusion(p, 0.5, [7.5, 40, 125], sigma: 20),
        ["msrif weight-sigma=24"] = p => RetinexMethods.Fusion(p, 0.5, sigma: 24),
        ["msrif weight-sigma=255"] = p => RetinexMethods.Fusion(p, 0.5, sigma: 255),
        ["channel-division edge-threshold=3 strength=0.9 region-widths=0.2,0.3,0.01"] = p =>
            HistogramMethods.ChannelDivision(p, 3, 0.9, [0.2, 0.3, 0.01]),
        ["naturalness mapping=dihe patch-radius=1"] = p => HistogramMethods.Naturalness(p, "dihe", 1),
        ["naturalness mapping=bilog patch-radius=8"] = p => HistogramMethods.Naturalness(p, "bilog", 8),
        ["naturalness patch-radius=20"] = p => HistogramMethods.Naturalness(p, radius: 20),
        ["clahe clip-limit=4.5 tiles=3"] = p => HistogramMethods.Clahe(p, 4.5, 3),
        ["clahe tiles=1"] = p => HistogramMethods.Clahe(p, tiles: 1),
        ["clahe clip-limit=40 tiles=64"] = p => HistogramMethods.Clahe(p, 40, 64),
        ["clahe tiles=256"] = p => HistogramMethods.Clahe(p, tiles: 256),
        ["frankle-mccann iterations=1"] = p => ComparisonMethods.FrankleMcCann(p, 1),
        ["frankle-mccann iterations=21"] = p => ComparisonMethods.FrankleMcCann(p, 21),
        ["ldne scales=2,40 clipped-share=0.05"] = p => ComparisonMethods.Ldne(p, [2, 40], 0.05m),
        ["intensity-pairs threshold=3 damping=0.4 root=1 strength=1"] = p => ComparisonMethods.IntensityPairs(p, 3, 0.4, 1, 1),
        ["intensity-pairs threshold=200 root=10"] = p => ComparisonMethods.IntensityPairs(p, 200, root: 10),
        ["lrm blocks=1 max-gain=1"] = p => ComparisonMethods.Lrm(p, 1, 1),
        ["lrm blocks=70 max-gain=100"] = p => ComparisonMethods.Lrm(p, 70, 100),
        ["ormit bands=8 scale=2 gamma=0.1 strength=1"] = p => ComparisonMethods.Ormit(p, 8, 2, 0.1, 1),
        ["ormit bands=7 scale=9 gamma=2.2"] = p => ComparisonMethods.Ormit(p, 7, 9, 2.2),
        ["ormit bands=0"] = p => ComparisonMethods.Ormit(p, 0),
    };

    private static IEnumerable<string> Settings => Cases.Keys;

    [Test]
    [Category(Categories.Slow)]
    public void MeetTheBar([ValueSource(nameof(Settings))] string settings, [Values(1, 3)] int channels)
    {
        PlanarImage image = Pictures.Scene(301, 200, channels);
        Expect.AccuracyBar(Methods.Parse(settings).Enhance(image), Cases[settings](image.ToPicture()));
    }

    [Test]
    public void AindanesFittedCurveHoldsDownToTheDeepestShadows([Values(0, 0.03, 0.1, 0.5, 0.99, 1)] double z)
    {
        PlanarImage ramp = Pictures.Make(1001, 1, 1, (x, _, _) => Math.Pow(2e-6, x / 1000.0));
        Expect.Close(
            new AindaneEnhancer { Z = z, P = 0 }.Enhance(ramp), LocalMethods.Aindane(ramp.ToPicture(), z, power: 0).ToImage(), 3e-4);
    }

    [TestCase(990, 750)]
    [TestCase(990, 751)]
    [TestCase(110, 110)]
    public void TenClaheTilesLeaveNoStripesAtTheEdges(int width, int height)
    {
        PlanarImage image = Pictures.Scene(width, height, channels: 1);
        Expect.Close(new ClaheEnhancer { Tiles = 10 }.Enhance(image), HistogramMethods.Clahe(image.ToPicture(), tiles: 10).ToImage(), 1e-4);
    }

    [Test]
    public void RelativeScalesMakeAPreviewLookLikeItsOriginal()
    {
        PlanarImage preview = Pictures.Scene(160, 120), original = Pictures.Make(960, 720, 3, (x, y, c) => preview.At(x / 6, y / 6, c));
        double Likeness(IEnhancer enhancer)
        {
            PlanarImage large = enhancer.Enhance(original);
            return Expect.Psnr(enhancer.Enhance(preview), Pictures.Make(160, 120, 3, (x, y, c) => large.At(6 * x + 3, 6 * y + 3, c)));
        }

        Assert.That(Likeness(new MultiscaleRetinexEnhancer()), Is.LessThan(30));
        Assert.That(Likeness(new MultiscaleRetinexEnhancer { ReferenceSize = 480 }), Is.GreaterThan(45));
    }
}
