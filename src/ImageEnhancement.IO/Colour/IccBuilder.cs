using System.Numerics;
using System.Text;

namespace ImageEnhancement.IO.Colour;

/// <summary>Makes a version 2 display profile from primaries and a curve, for files that state their colours in some other way.</summary>
internal static class IccBuilder
{
    private const int CurvePoints = 1024;
    private const int UnusedDescriptionFields = 78;

    /// <param name="primaries">Null for grey.</param>
    /// <param name="curve">From samples to light.</param>
    public static byte[] Build(Primaries? primaries, Func<double, double> curve)
    {
        byte[] name = Text(primaries is null ? "Grey\0" : "RGB\0");
        byte[] table = Curve(curve);
        List<(string Name, byte[] Data)> tags =
        [
            ("desc", [.. Typed("desc"), .. Number(name.Length), .. name, .. new byte[UnusedDescriptionFields]]),
            ("cprt", [.. Typed("text"), .. Text("No copyright\0")]),
            ("wtpt", Xyz(Primaries.D50)),
        ];
        tags.AddRange(primaries is { } known
            ?
            [
                ("rXYZ", Xyz(known.Red)),
                ("gXYZ", Xyz(known.Green)),
                ("bXYZ", Xyz(known.Blue)),
                ("rTRC", table),
                ("gTRC", table),
                ("bTRC", table),
            ]
            : [("kTRC", table)]);

        int start = IccProfile.HeaderSize + 4 + IccProfile.TagSize * tags.Count;
        List<byte> index = [.. Number(tags.Count)];
        List<byte> contents = [];
        foreach ((string tag, byte[] data) in tags)
        {
            index.AddRange([.. Text(tag), .. Number(start + contents.Count), .. Number(data.Length)]);
            contents.AddRange([.. data, .. new byte[-data.Length & 3]]);
        }

        return [.. Header(start + contents.Count, primaries is null ? "GRAY" : "RGB "), .. index, .. contents];
    }

    private static byte[] Header(int size, string space)
    {
        byte[] header = new byte[IccProfile.HeaderSize];
        Number(size).CopyTo(header, 0);
        byte[] versionAndKind = [2, 0x10, 0, 0, .. Text($"mntr{space}XYZ ")];
        byte[] firstOfJanuary2000 = [0x07, 0xD0, 0, 1, 0, 1];
        versionAndKind.CopyTo(header, 8);
        firstOfJanuary2000.CopyTo(header, 24);
        Text("acsp").CopyTo(header, 36);
        Xyz(Primaries.D50)[8..].CopyTo(header, 68);
        return header;
    }

    private static byte[] Curve(Func<double, double> curve) =>
    [
        .. Typed("curv"),
        .. Number(CurvePoints),
        .. Enumerable.Range(0, CurvePoints).SelectMany(i => Number((int)Math.Round(curve(i / (CurvePoints - 1.0)) * ushort.MaxValue))[2..]),
    ];

    private static byte[] Xyz(Vector3 xyz) => [.. Typed("XYZ "), .. Fixed(xyz.X), .. Fixed(xyz.Y), .. Fixed(xyz.Z)];

    private static byte[] Fixed(float value) => Number((int)MathF.Round(value * IccProfile.FixedPointOne));

    private static byte[] Typed(string type) => [.. Text(type), 0, 0, 0, 0];

    private static byte[] Text(string text) => Encoding.ASCII.GetBytes(text);

    private static byte[] Number(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
