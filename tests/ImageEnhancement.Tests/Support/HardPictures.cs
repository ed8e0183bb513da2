namespace ImageEnhancement.Tests.Support;

/// <summary>Kinds of picture that break imaging code.</summary>
internal static class HardPictures
{
    public static readonly Dictionary<string, Func<PlanarImage>> ByName = new()
    {
        ["10 × 10 black"] = () => Pictures.Flat(10, 10, 0),
        ["8 × 8 of 0.1"] = () => Pictures.Flat(8, 8, 0.1),
        ["white"] = () => Pictures.Flat(70, 40, 1),
        ["1 × 1"] = () => Pictures.Scene(1, 1),
        ["1 × 50"] = () => Pictures.Scene(1, 50),
        ["50 × 1"] = () => Pictures.Scene(50, 1),
        ["7 × 5"] = () => Pictures.Scene(7, 5),
        ["110 × 110"] = () => Pictures.Scene(110, 110),
        ["long and thin"] = () => Pictures.Scene(2501, 3),
        ["tall and thin"] = () => Pictures.Scene(5, 1203),
        ["16-bit, above 4095"] = () => Pictures.Scene(97, 65).WithNoise(0.002).Rounded(65535),
        ["12-bit in 16"] = () => Pictures.Scene(97, 65).WithNoise(0.002).Map(v => v / 16).Rounded(65535),
        ["one bright pixel"] = () => Pictures.Make(129, 95, 3, (x, y, _) => (x, y) == (41, 30) ? 1 : 0),
        ["lamps in the dark"] = () => Pictures.Make(301, 203, 3, (x, y, c) => x % 61 < 9 && y % 47 < 6 ? 1 : (1 + (x * y + c) % 3) / 255.0),
        ["black beside white"] = () => Pictures.Make(203, 77, 1, (x, _, _) => x < 99 ? 0 : 1),
        ["checkerboard"] = () => Pictures.Make(67, 66, 1, (x, y, _) => (x + y) % 2 == 0 ? 0.02 : 0.8),
        ["stripes between the sampled rows"] = () => Pictures.Make(256, 256, 1, (x, y, _) => y % 8 == 0 ? x * 37 % 256 / 255.0 : 0.4),
        ["fog"] = () => Pictures.Scene(160, 120).Map(v => 0.55 + v / 10).Rounded(),
        ["faint noise"] = () => Pictures.Flat(120, 90, 0.6).WithNoise(0.002),
        ["overexposed"] = () => Pictures.Scene(160, 120).Map(v => 0.5 + v).Rounded(),
        ["noise"] = () => Pictures.Random(133, 71, 3, seed: 5),
    };
}
