namespace ImageEnhancement.Tests.Reference;

/// <summary>The papers' methods with their default settings, by name.</summary>
internal static class Definitions
{
    public static readonly Dictionary<string, Func<Picture, Picture>> ByName = new()
    {
        ["aindane"] = p => LocalMethods.Aindane(p),
        ["indane"] = p => LocalMethods.Aindane(p, z: 0, power: 1),
        ["pnae"] = p => LocalMethods.Pnae(p),
        ["pnae-overexposed"] = p => LocalMethods.Pnae(p, c2: 3),
        ["sdrclce"] = p => LocalMethods.Sdrclce(p),
        ["ndne"] = p => LocalMethods.Ndne(p),
        ["ssr"] = p => RetinexMethods.Msr(p, scales: [80]),
        ["msr"] = p => RetinexMethods.Msr(p),
        ["msrcr"] = p => RetinexMethods.Msrcr(p),
        ["amsr"] = p => RetinexMethods.Fusion(p, amsrShare: 1),
        ["egmsr"] = p => RetinexMethods.Fusion(p, amsrShare: 0),
        ["msrif"] = p => RetinexMethods.Fusion(p, amsrShare: 0.5),
        ["channel-division"] = p => HistogramMethods.ChannelDivision(p),
        ["naturalness"] = p => HistogramMethods.Naturalness(p),
        ["equalize"] = HistogramMethods.Equalize,
        ["clahe"] = p => HistogramMethods.Clahe(p),
        ["frankle-mccann"] = p => ComparisonMethods.FrankleMcCann(p),
        ["ldne"] = p => ComparisonMethods.Ldne(p),
        ["intensity-pairs"] = p => ComparisonMethods.IntensityPairs(p),
        ["lrm"] = p => ComparisonMethods.Lrm(p),
        ["ormit"] = p => ComparisonMethods.Ormit(p),
    };

    public static IEnumerable<string> Names => ByName.Keys;
}
