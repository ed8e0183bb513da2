using ImageEnhancement.Vectors;

namespace ImageEnhancement.Packing;

/// <summary>The arithmetic between a frame's codes and red, green and blue in 0..1.</summary>
internal readonly struct YuvColours
{
    private readonly float redWeight;
    private readonly float blueWeight;
    private readonly float black;
    private readonly float white;
    private readonly float neutral;
    private readonly float lowestChroma;
    private readonly float highestChroma;
    private readonly float perLuma;
    private readonly float bluePerU;
    private readonly float redPerV;
    private readonly float greenPerU;
    private readonly float greenPerV;
    private readonly float greenPerBlue;
    private readonly float greenPerRed;
    private readonly float uPerBlue;
    private readonly float vPerRed;

    public YuvColours(in YuvLayout layout, bool holdsEightBitCodes)
    {
        (redWeight, blueWeight) = layout.Matrix switch
        {
            YuvMatrix.Bt601 => (0.299f, 0.114f),
            YuvMatrix.Bt709 => (0.2126f, 0.0722f),
            _ => (0.2627f, 0.0593f),
        };

        float codesPerLevel = layout.Format == YuvFormat.P010 ? 4 : 1;
        float top = holdsEightBitCodes ? Levels.Top * codesPerLevel : Levels.Count * codesPerLevel - 1;
        bool isFull = layout.Range == YuvRange.Full;
        black = lowestChroma = isFull ? 0 : 16 * codesPerLevel;
        white = isFull ? top : 235 * codesPerLevel;
        highestChroma = isFull ? top : 240 * codesPerLevel;
        neutral = 128 * codesPerLevel;

        float greenWeight = 1 - redWeight - blueWeight;
        perLuma = 1 / (white - black);
        bluePerU = 2 * (1 - blueWeight) / (highestChroma - lowestChroma);
        redPerV = 2 * (1 - redWeight) / (highestChroma - lowestChroma);
        greenPerU = -bluePerU * blueWeight / greenWeight;
        greenPerV = -redPerV * redWeight / greenWeight;
        greenPerBlue = -blueWeight / greenWeight;
        greenPerRed = -redWeight / greenWeight;
        uPerBlue = 1 / bluePerU;
        vPerRed = 1 / redPerV;
    }

    public (float Red, float Blue) Weights => (redWeight, blueWeight);

    /// <summary>The code in fixed point at which luma is zero, and how it rises from there.</summary>
    public (float Zero, float Slope) LumaOfCode => (black / Codes, perLuma * Codes);

    public (float Zero, float Slope) BlueOfCode => (0.5f, bluePerU * Codes);

    public (float Zero, float Slope) RedOfCode => (0.5f, redPerV * Codes);

    private float Codes => 2 * neutral;

    /// <summary>What colour adds to each channel. The code of black is taken off here, once for two pixels.</summary>
    [MethodImpl(Inline)]
    public Rgb<T> Tint<T>(T u, T v) where T : struct, ILanes<T>
    {
        T blue = u - neutral;
        T red = v - neutral;
        T floor = -black * perLuma;
        return new(
            T.MultiplyAdd(red, redPerV, floor),
            T.MultiplyAdd(red, greenPerV, T.MultiplyAdd(blue, greenPerU, floor)),
            T.MultiplyAdd(blue, bluePerU, floor));
    }

    /// <summary>Luma runs from 0 at black to 1 at white.</summary>
    [MethodImpl(Inline)]
    public CodeLanes<T> Lumas<T>() where T : struct, ILanes<T> => new(black, perLuma, white - black, black, white);

    /// <summary>Blue less luma.</summary>
    [MethodImpl(Inline)]
    public CodeLanes<T> Blues<T>() where T : struct, ILanes<T> => new(neutral, bluePerU, uPerBlue, lowestChroma, highestChroma);

    /// <summary>Red less luma.</summary>
    [MethodImpl(Inline)]
    public CodeLanes<T> Reds<T>() where T : struct, ILanes<T> => new(neutral, redPerV, vPerRed, lowestChroma, highestChroma);

    /// <summary>By this frame's weights.</summary>
    [MethodImpl(Inline)]
    public T LumaOf<T>(Rgb<T> colour) where T : struct, ILanes<T> => colour.G + LumaOverGreen(colour.R - colour.G, colour.B - colour.G);

    /// <summary>Each channel less luma, from those of blue and red.</summary>
    [MethodImpl(Inline)]
    public Rgb<T> TintOf<T>(T blue, T red) where T : struct, ILanes<T> =>
        new(red, T.MultiplyAdd(red, greenPerRed, blue * greenPerBlue), blue);

    [MethodImpl(Inline)]
    public Rgb<T> ToRgb<T>(T y, Rgb<T> tint) where T : struct, ILanes<T> =>
        new Rgb<T>(T.MultiplyAdd(y, perLuma, tint.R), T.MultiplyAdd(y, perLuma, tint.G), T.MultiplyAdd(y, perLuma, tint.B)).Saturate();

    /// <summary>Luma, given how far red and blue lie above green.</summary>
    [MethodImpl(Inline)]
    public T LumaOverGreen<T>(T red, T blue) where T : struct, ILanes<T> => T.MultiplyAdd(red, redWeight, blue * blueWeight);
}
