using System.Collections.ObjectModel;

namespace ImageEnhancement;

/// <summary>The built-in enhancers by name, for configuration files and command lines. Names and keys ignore case.</summary>
public static class Enhancers
{
    private static readonly Entry[] Entries =
    [
        new("auto", "Any photo; sets exposure, lifts shadows and denoises. Start here.", s => Auto(s, new())),
        new("tone", "Auto's renderer, with the sliders in your hands; one look for many pictures.", s => Tone(s, new())),
        new("denoise", "Noisy pictures; keeps edges, and changes nothing else.", s => Denoise(s, new())),
        new("dehaze", "Haze and fog; keeps brightness and colours.", s => Dehaze(s, new())),
        new("document", "Pages, receipts and whiteboards; white paper under any light.", s => Document(s, new())),
        new("levels", "Faded prints and underwater photos; restores each channel.", s => Levels(s, new())),
        new("white-balance", "Colour casts; changes nothing else.", s => WhiteBalance(s, new())),
        new("aindane", "Dark or unevenly lit photos; lifts shadows and keeps local contrast.", s => Aindane(s, new())),
        new("indane", "AINDANE at its strongest, without adapting to the picture.", s => Aindane(s, AindaneEnhancer.Indane)),
        new("ssr", "Evens out lighting at one scale.", s => Msr(s, MultiscaleRetinexEnhancer.SingleScale)),
        new("msr", "The most shadow detail, at the cost of noise and natural tone.", s => Msr(s, new())),
        new("msrcr", "Shadows under a colour cast; changes colours.", s => Msrcr(s, new())),
        new("amsr", "Night and backlit scenes; more natural than msr.", s => Fusion(s, new AmsrEnhancer())),
        new("egmsr", "Noisy night scenes; sharpens edges and leaves smooth areas dark.", s => Fusion(s, new EgmsrEnhancer())),
        new("msrif", "Night and backlit scenes; halfway between amsr and egmsr.", s => Fusion(s, new MsrifEnhancer())),
        new("channel-division", "A gentle global curve with no halos.", s => ChannelDivision(s, new())),
        new("naturalness", "Uneven light, where the order of light and dark must hold.", s => Naturalness(s, new())),
        new("pnae", "Dark frames, when speed matters most; also sharpens.", s => Pnae(s, new())),
        new("pnae-overexposed", "Overexposed, washed-out pictures.", s => Pnae(s, PnaeEnhancer.Overexposed)),
        new("ndne", "A strong lift with strong contrast (a reconstruction).", s => Ndne(s, new())),
        new("sdrclce", "A mild lift that keeps blacks (a reconstruction).", s => Sdrclce(s, new())),
        new("equalize", "Flat pictures for machine vision; harsh on photos.", _ => new HistogramEqualizer()),
        new("clahe", "Local contrast in flat or foggy pictures, as OpenCV does it.", s => Clahe(s, new())),
        new("frankle-mccann", "For comparison: the classic retinex; slow.", s => FrankleMcCann(s, new())),
        new("ldne", "For comparison: a retinex with one summed surround (a reconstruction).", s => Ldne(s, new())),
        new("intensity-pairs", "For comparison: a global curve from pairs of neighbours (a reconstruction).", s =>
            IntensityPairs(s, new())),
        new("lrm", "For comparison: a stretch between local extremes (a reconstruction).", s => Lrm(s, new())),
        new("ormit", "For comparison: a move towards the local rank (a reconstruction).", s => Ormit(s, new())),
    ];

    /// <summary>Every name that <see cref="Create(string)"/> accepts.</summary>
    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(Entries, entry => entry.Name).AsReadOnly();

    /// <summary>Creates an enhancer with its default settings.</summary>
    /// <exception cref="ArgumentException">There is no such name.</exception>
    public static IEnhancer Create(string name) => Create(name, []);

    /// <summary>
    /// Creates an enhancer from settings in text, such as <c>scales</c> = <c>5,20,120</c>. Numbers have a decimal point in every
    /// locale.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such name or key, or a value is malformed or out of range.</exception>
    public static IEnhancer Create(string name, IEnumerable<KeyValuePair<string, string>> settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        Entry entry = Find(name);
        var reader = new SettingsReader(settings);
        IEnhancer enhancer = entry.Create(reader);
        reader.RefuseUnknownKeys(entry.Name);
        return enhancer;
    }

    /// <summary>What a method suits, and the settings that it takes.</summary>
    /// <exception cref="ArgumentException">There is no such name.</exception>
    public static EnhancerDescription Describe(string name)
    {
        Entry entry = Find(name);
        var reader = new SettingsReader([]);
        entry.Create(reader);
        return new(entry.Name, entry.Summary, new ReadOnlyDictionary<string, string>(reader.Defaults));
    }

    /// <summary>
    /// Whether an enhancer is, or holds, one of our own methods, which are tuned for sRGB. Convert pixels of another colour space
    /// for those, as a <c>Photo</c> does by itself. The papers' methods and <c>denoise</c> take samples as they come.
    /// </summary>
    public static bool ExpectsSrgb(IEnhancer enhancer)
    {
        ArgumentNullException.ThrowIfNull(enhancer);
        return enhancer is Enhancer { ExpectsSrgb: true };
    }

    private static Entry Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Array.Find(Entries, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"There is no method '{name}'. Choose from: {string.Join(", ", Names)}.", nameof(name));
    }

    // Each of these reads the settings s over the defaults d.
    private static AutoEnhancer Auto(SettingsReader s, AutoEnhancer d) =>
        new() { Strength = s.Read(d.Strength), Region = s.Read(d.Region) };

    private static ToneEnhancer Tone(SettingsReader s, ToneEnhancer d) => new()
    {
        Exposure = s.Read(d.Exposure),
        Highlights = s.Read(d.Highlights),
        Shadows = s.Read(d.Shadows),
        Contrast = s.Read(d.Contrast),
        Saturation = s.Read(d.Saturation),
        Blacks = s.Read(d.Blacks),
        BlacksReach = s.Read(d.BlacksReach),
        Vibrance = s.Read(d.Vibrance),
        BlackLevel = s.Read(d.BlackLevel),
        GreyLevel = s.Read(d.GreyLevel),
        WhiteLevel = s.Read(d.WhiteLevel),
    };

    private static WhiteBalanceEnhancer WhiteBalance(SettingsReader s, WhiteBalanceEnhancer d) =>
        new() { Strength = s.Read(d.Strength), Region = s.Read(d.Region) };

    private static DehazeEnhancer Dehaze(SettingsReader s, DehazeEnhancer d) =>
        new() { Strength = s.Read(d.Strength), Region = s.Read(d.Region) };

    private static DocumentEnhancer Document(SettingsReader s, DocumentEnhancer d) =>
        new() { PaperTint = s.Read(d.PaperTint), FaintestMark = s.Read(d.FaintestMark), Region = s.Read(d.Region) };

    private static LevelsEnhancer Levels(SettingsReader s, LevelsEnhancer d) =>
        new() { Strength = s.Read(d.Strength), Linked = s.Read(d.Linked), Region = s.Read(d.Region) };

    private static DenoiseEnhancer Denoise(SettingsReader s, DenoiseEnhancer d) => new() { Strength = s.Read(d.Strength) };

    private static AindaneEnhancer Aindane(SettingsReader s, AindaneEnhancer d) => new()
    {
        Z = s.Read(d.Z),
        P = s.Read(d.P),
        Scales = s.Read(d.Scales),
        ReferenceSize = s.Read(d.ReferenceSize),
        Weights = s.Read(d.Weights),
        HueFactors = s.Read(d.HueFactors),
    };

    private static MultiscaleRetinexEnhancer Msr(SettingsReader s, MultiscaleRetinexEnhancer d) =>
        new()
        {
            Scales = s.Read(d.Scales),
            ReferenceSize = s.Read(d.ReferenceSize),
            Weights = s.Read(d.Weights),
            ClippedShare = s.Read(d.ClippedShare),
        };

    private static MsrcrEnhancer Msrcr(SettingsReader s, MsrcrEnhancer d) => new()
    {
        Scales = s.Read(d.Scales),
        ReferenceSize = s.Read(d.ReferenceSize),
        Weights = s.Read(d.Weights),
        ClippedShare = s.Read(d.ClippedShare),
        Alpha = s.Read(d.Alpha),
    };

    private static TFusion Fusion<TFusion>(SettingsReader s, TFusion d) where TFusion : RetinexFusionEnhancer, new() => new()
    {
        Scales = s.Read(d.Scales),
        ReferenceSize = s.Read(d.ReferenceSize),
        ClippedShare = s.Read(d.ClippedShare),
        WeightSigma = s.Read(d.WeightSigma),
    };

    private static ChannelDivisionEnhancer ChannelDivision(SettingsReader s, ChannelDivisionEnhancer d) =>
        new() { EdgeThreshold = s.Read(d.EdgeThreshold), Strength = s.Read(d.Strength), RegionWidths = s.Read(d.RegionWidths) };

    private static NaturalnessEnhancer Naturalness(SettingsReader s, NaturalnessEnhancer d) =>
        new() { PatchRadius = s.Read(d.PatchRadius), Mapping = s.Read(d.Mapping) };

    private static PnaeEnhancer Pnae(SettingsReader s, PnaeEnhancer d) =>
        new() { C1 = s.Read(d.C1), C2 = s.Read(d.C2), Radius = s.Read(d.Radius), Sigma = s.Read(d.Sigma) };

    private static NdneEnhancer Ndne(SettingsReader s, NdneEnhancer d) =>
        new() { C1 = s.Read(d.C1), C2 = s.Read(d.C2), P = s.Read(d.P), Scales = s.Read(d.Scales), ReferenceSize = s.Read(d.ReferenceSize) };

    private static SdrclceEnhancer Sdrclce(SettingsReader s, SdrclceEnhancer d) =>
        new() { MMin = s.Read(d.MMin), MMax = s.Read(d.MMax), Radius = s.Read(d.Radius), Sigma = s.Read(d.Sigma) };

    private static ClaheEnhancer Clahe(SettingsReader s, ClaheEnhancer d) =>
        new() { ClipLimit = s.Read(d.ClipLimit), Tiles = s.Read(d.Tiles) };

    private static FrankleMcCannEnhancer FrankleMcCann(SettingsReader s, FrankleMcCannEnhancer d) =>
        new() { Iterations = s.Read(d.Iterations) };

    private static LdneEnhancer Ldne(SettingsReader s, LdneEnhancer d) =>
        new() { Scales = s.Read(d.Scales), ReferenceSize = s.Read(d.ReferenceSize), ClippedShare = s.Read(d.ClippedShare) };

    private static IntensityPairEnhancer IntensityPairs(SettingsReader s, IntensityPairEnhancer d) =>
        new() { Threshold = s.Read(d.Threshold), Damping = s.Read(d.Damping), Root = s.Read(d.Root), Strength = s.Read(d.Strength) };

    private static LrmEnhancer Lrm(SettingsReader s, LrmEnhancer d) => new() { Blocks = s.Read(d.Blocks), MaxGain = s.Read(d.MaxGain) };

    private static OrmitEnhancer Ormit(SettingsReader s, OrmitEnhancer d) =>
        new() { Bands = s.Read(d.Bands), Scale = s.Read(d.Scale), Gamma = s.Read(d.Gamma), Strength = s.Read(d.Strength) };

    private sealed record Entry(string Name, string Summary, Func<SettingsReader, IEnhancer> Create);
}
