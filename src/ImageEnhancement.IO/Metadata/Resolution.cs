namespace ImageEnhancement.IO.Metadata;

/// <summary>Pixels an inch.</summary>
internal readonly record struct Resolution(double Across, double Down)
{
    public const double CentimetresPerInch = 2.54;
    public const double MillimetresPerInch = 25.4;
    public const double MetresPerInch = 0.0254;

    private const double Highest = 1e7;

    /// <summary>What writers put where they know none.</summary>
    public static Resolution Default => new(72, 72);

    public bool IsDefault => Math.Round(Across) == Default.Across && Math.Round(Down) == Default.Down;

    /// <summary>Null unless both are usable. Figures in whole pixels a metre come back as the whole dpi that they stand for.</summary>
    public static Resolution? Of(double across, double down, double unitsPerInch)
    {
        static double Tidy(double dpi) => Math.Abs(dpi - Math.Round(dpi)) < MetresPerInch / 2 ? Math.Round(dpi) : dpi;

        var resolution = new Resolution(Tidy(across * unitsPerInch), Tidy(down * unitsPerInch));
        return resolution is { Across: > 0 and < Highest, Down: > 0 and < Highest } ? resolution : null;
    }

    public (int Across, int Down) PerMetre() => ((int)Math.Round(Across / MetresPerInch), (int)Math.Round(Down / MetresPerInch));
}
