using System.Numerics;

namespace ImageEnhancement.IO.Colour;

/// <summary>The XYZ of full red, green and blue under D50, as a colour profile holds them.</summary>
internal readonly record struct Primaries(Vector3 Red, Vector3 Green, Vector3 Blue)
{
    public static readonly Vector3 D50 = new(0.9642f, 1, 0.8249f);

    private const float Indistinguishable = 0.003f;

    private static readonly Vector2 D65 = new(0.3127f, 0.329f);

    // From XYZ to the responses of the cones, by Bradford, for row vectors.
    private static readonly Matrix4x4 ToCones =
        Matrix(new(0.8951f, -0.7502f, 0.0389f), new(0.2664f, 1.7135f, -0.0685f), new(-0.1614f, 0.0367f, 1.0296f));

    public static Primaries Srgb { get; } = FromChromaticities(D65, new(0.64f, 0.33f), new(0.3f, 0.6f), new(0.15f, 0.06f))!.Value;

    public bool IsSrgb => (Red - Srgb.Red).Length() + (Green - Srgb.Green).Length() + (Blue - Srgb.Blue).Length() < 3 * Indistinguishable;

    /// <summary>From linear red, green and blue, for row vectors.</summary>
    public Matrix4x4 ToXyz => Matrix(Red, Green, Blue);

    /// <summary>By the codes of ITU-T H.273; null for one that is not known here.</summary>
    public static Primaries? FromCode(int code) => code switch
    {
        1 or 2 => Srgb,
        5 => FromChromaticities(D65, new(0.64f, 0.33f), new(0.29f, 0.6f), new(0.15f, 0.06f)),
        6 or 7 => FromChromaticities(D65, new(0.63f, 0.34f), new(0.31f, 0.595f), new(0.155f, 0.07f)),
        9 => FromChromaticities(D65, new(0.708f, 0.292f), new(0.17f, 0.797f), new(0.131f, 0.046f)),
        11 or 12 => FromChromaticities(code == 12 ? D65 : new(0.314f, 0.351f), new(0.68f, 0.32f), new(0.265f, 0.69f), new(0.15f, 0.06f)),
        _ => null,
    };

    /// <summary>Null if they span no colours.</summary>
    public static Primaries? FromChromaticities(Vector2 white, Vector2 red, Vector2 green, Vector2 blue)
    {
        static Vector3 Xyz(Vector2 xy) => new(xy.X, xy.Y, 1 - xy.X - xy.Y);

        Matrix4x4 directions = Matrix(Xyz(red), Xyz(green), Xyz(blue));
        Vector3 whiteXyz = Xyz(white) / white.Y;
        if (!Matrix4x4.Invert(directions, out Matrix4x4 toAmounts) || !Matrix4x4.Invert(ToCones, out Matrix4x4 fromCones))
        {
            return null;
        }

        Matrix4x4 toD50 =
            ToCones * Matrix4x4.CreateScale(Vector3.Transform(D50, ToCones) / Vector3.Transform(whiteXyz, ToCones)) * fromCones;
        Matrix4x4 toXyz = Matrix4x4.CreateScale(Vector3.Transform(whiteXyz, toAmounts)) * directions * toD50;
        return float.IsFinite(toXyz.GetDeterminant()) ? new(toXyz.X.AsVector3(), toXyz.Y.AsVector3(), toXyz.Z.AsVector3()) : null;
    }

    private static Matrix4x4 Matrix(Vector3 x, Vector3 y, Vector3 z) =>
        Matrix4x4.Create(new Vector4(x, 0), new(y, 0), new(z, 0), Vector4.UnitW);
}
