namespace ImageEnhancement.IO;

/// <summary>Facts about the formats that can be written.</summary>
public static class PhotoFormats
{
    /// <summary>The format that a path's extension names, in any case; null if it names none that can be written.</summary>
    public static PhotoFormat? FromPath(string path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".JPG" or ".JPEG" or ".JPE" or ".JFIF" => PhotoFormat.Jpeg,
        ".PNG" => PhotoFormat.Png,
        ".TIF" or ".TIFF" => PhotoFormat.Tiff,
        ".WEBP" => PhotoFormat.WebP,
        ".BMP" => PhotoFormat.Bmp,
        _ => null,
    };

    /// <summary>The deepest samples that a format holds. A deeper photo is rounded to them when it is saved.</summary>
    public static SampleDepth MaxDepth(this PhotoFormat format) => format switch
    {
        PhotoFormat.Tiff => SampleDepth.FloatingPoint,
        PhotoFormat.Png => SampleDepth.SixteenBit,
        PhotoFormat.Jpeg or PhotoFormat.WebP or PhotoFormat.Bmp => SampleDepth.EightBit,
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such format."),
    };
}
