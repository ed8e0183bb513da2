using System.Numerics;
using ImageEnhancement.IO.Codecs;
using ImageEnhancement.IO.Containers;
using ImageEnhancement.IO.Metadata;

namespace ImageEnhancement.IO.Colour;

/// <summary>Turns the other ways of stating a file's colours into a profile, which every format can hold, and refuses HDR.</summary>
internal static class ColourTags
{
    private const int Pq = 16;
    private const int Hlg = 18;
    private const float PngUnit = 100_000;

    // A PNG's gamma of 1/2.2 is how writers say sRGB.
    private const double UsualGamma = 2.2;
    private const double GammaTolerance = 0.03;

    // What a middle sample gives under PQ and HLG is less than this; under a gamma of 3 it is more.
    private const double DimmestSdrMiddle = 0.1;

    public static void RefuseHdr(byte[]? icc)
    {
        var profile = new IccProfile(icc ?? []);
        RefuseHdr(profile.TransferCode);
        if (profile.Curve?.Invoke(0.5) is > 0 and < DimmestSdrMiddle)
        {
            throw Unreadable.Hdr("by its colour profile, PQ or HLG");
        }
    }

    public static void RefuseHdr(int? transfer)
    {
        if (transfer is Pq or Hlg)
        {
            throw Unreadable.Hdr(transfer == Pq ? "PQ" : "HLG");
        }
    }

    /// <summary>A profile for the codes of ITU-T H.273; null if they mean sRGB.</summary>
    public static byte[]? FromCodes(int primaries, int transfer, bool isGrey)
    {
        RefuseHdr(transfer);
        double? gamma = transfer switch
        {
            // Viewers show the video curves, and an unspecified one, as sRGB.
            0 or 1 or 2 or 4 or 6 or 7 or (>= 11 and <= 15) => null,
            5 => 2.8,
            8 => 1,
            _ => throw Unreadable.Kind($"its transfer curve, number {transfer} of H.273, is not known here. Convert it to sRGB first."),
        };
        Primaries known = Primaries.FromCode(Math.Max(primaries, 1))
            ?? throw Unreadable.Kind($"its colour primaries, number {primaries} of H.273, are not known here. Convert it to sRGB first.");
        return Profile(known, gamma, isGrey);
    }

    /// <summary>Applies PNG's order of precedence: cICP, a profile, sRGB, and last gAMA with cHRM.</summary>
    public static PhotoMetadata FromPng(PhotoMetadata metadata, byte[] file, bool isGrey)
    {
        PngChunk[] chunks = [.. PngChunk.All(file).TakeWhile(chunk => chunk.Type != "IDAT")
            .Where(chunk => (chunk.Type, chunk.Data.Length) is ("cICP", 4) or ("sRGB", 1) or ("gAMA", 4) or ("cHRM", 32))
            .DistinctBy(chunk => chunk.Type).Select(chunk => chunk.Detached())];
        PngChunk? Find(string type) => Array.Find(chunks, chunk => chunk.Type == type);

        if (Find("cICP") is { } codes)
        {
            byte[]? profile = FromCodes(codes.Data.Span[0], codes.Data.Span[1], isGrey);
            return codes.Data.Span[3] == 0
                ? throw Unreadable.Kind("its samples have the narrow range of video (cICP). Convert it to full range first.")
                : metadata with { Icc = profile, ColourChunks = chunks };
        }

        if (metadata.Icc is not null)
        {
            return metadata;
        }

        double? gamma = Find("gAMA")?.Number(0) is > 0 and var stored ? PngUnit / stored : null;
        Primaries primaries = (Find("cHRM") is { } points ? PrimariesOf(points) : null) ?? Primaries.Srgb;
        byte[]? icc = Find("sRGB") is null
            ? Profile(primaries, Math.Abs(UsualGamma - gamma ?? 0) < GammaTolerance ? null : gamma, isGrey)
            : null;
        return metadata with { Icc = icc, ColourChunks = chunks };
    }

    /// <summary>Null for sRGB. Without a gamma the curve is sRGB's.</summary>
    public static byte[]? Profile(Primaries primaries, double? gamma, bool isGrey) => gamma is null && (isGrey || primaries.IsSrgb)
        ? null
        : IccBuilder.Build(isGrey ? null : primaries, gamma is { } power ? sample => Math.Pow(sample, power) : LinearLight.FromSrgb);

    private static Primaries? PrimariesOf(PngChunk points)
    {
        Vector2 Point(int index) => new Vector2(points.Number(2 * index), points.Number(2 * index + 1)) / PngUnit;

        return Primaries.FromChromaticities(Point(0), Point(1), Point(2), Point(3));
    }
}
