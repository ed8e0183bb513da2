namespace ImageEnhancement.Tests.Support;

public enum Ground
{
    Lid,
    Desk,
    Wood,
}

/// <summary>A sheet as it is scanned: askew, in the middle of a ground.</summary>
internal sealed class LyingOn
{
    private readonly PlanarImage sheet;
    private readonly double angle;
    private readonly int side;

    public LyingOn(Ground ground, PlanarImage sheet, double degrees)
    {
        this.sheet = sheet;
        angle = double.DegreesToRadians(degrees);
        side = (int)(1.1 * double.Hypot(sheet.Width, sheet.Height));
        Func<int, int, double> grain = new Random(1).Pattern(wavelength: 20);
        double GroundAt(int x, int y, int c) => ground switch
        {
            Ground.Lid => 0.96,
            Ground.Desk => 0.1 + 0.01 * grain(x, y),
            _ => 0.45 - 0.14 * c + 0.03 * grain(x / 4, y),
        };

        Picture = Pictures.Make(side, side, 3, (x, y, c) => OnSheet(x, y) is var (u, v) ? sheet.At(u, v, c) : GroundAt(x, y, c));
    }

    public PlanarImage Picture { get; }

    /// <summary>The mean difference on the sheet, between a result of <see cref="Picture"/> and one of the sheet alone.</summary>
    public double LevelsOff(PlanarImage result, PlanarImage alone)
    {
        (double sum, int count) = (0, 0);
        for (int i = 0; i < side * side; i++)
        {
            (int y, int x) = Math.DivRem(i, side);
            if (OnSheet(x, y) is var (u, v))
            {
                sum += Math.Abs(result.At(x, y, i % 3) - alone.At(u, v, i % 3));
                count++;
            }
        }

        return 255 * sum / count;
    }

    private (int X, int Y)? OnSheet(int x, int y)
    {
        (double sin, double cos) = Math.SinCos(angle);
        double u = (x - side / 2) * cos + (y - side / 2) * sin + sheet.Width / 2;
        double v = (y - side / 2) * cos - (x - side / 2) * sin + sheet.Height / 2;
        return u >= 0 && u < sheet.Width && v >= 0 && v < sheet.Height ? ((int)u, (int)v) : null;
    }
}
