namespace ImageEnhancement.IO;

/// <summary>The file formats that can be written. GIF and AVIF can also be read.</summary>
public enum PhotoFormat
{
    /// <summary>8 bits, lossy. Transparent pixels are laid over white.</summary>
    Jpeg,

    /// <summary>8 or 16 bits, with alpha.</summary>
    Png,

    /// <summary>8 bits, 16 bits or floats, with alpha.</summary>
    Tiff,

    /// <summary>8 bits, with alpha; lossless at quality 100.</summary>
    WebP,

    /// <summary>8 bits, with alpha, without EXIF or XMP.</summary>
    Bmp,
}
