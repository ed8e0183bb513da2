namespace ImageEnhancement.IO.Tiff;

/// <summary>The tags of TIFF and EXIF that are acted on.</summary>
internal static class TiffTag
{
    public const ushort SubfileKind = 254, OldSubfileKind = 255, Width = 256, Height = 257, BitsPerSample = 258, Compression = 259;
    public const ushort Photometric = 262, StripOffsets = 273, Orientation = 274, SamplesPerPixel = 277, StripLengths = 279;
    public const ushort XResolution = 282, YResolution = 283, ResolutionUnit = 296, TileOffsets = 324, TileLengths = 325;
    public const ushort SubDirectories = 330, InkSet = 332, ExtraSamples = 338, SampleFormat = 339, JpegTables = 347;
    public const ushort JpegStart = 513, JpegLength = 514, ChromaSubsampling = 530, Xmp = 700;
    public const ushort CfaPattern = 33422, Iptc = 33723, PhotoshopResources = 34377;
    public const ushort Exif = 34665, IccProfile = 34675, Gps = 34853, MakerNote = 37500, PhotoshopLayers = 37724;
    public const ushort PixelWidth = 40962, PixelHeight = 40963, Interoperability = 40965, DngVersion = 50706;

    /// <summary>Says how a file's pixels are stored, or holds a block that is carried by other means.</summary>
    public static bool IsStructural(ushort tag) => tag
        is (>= SubfileKind and <= 266) or (>= StripOffsets and <= 284) or (>= 288 and <= 301) or (>= 317 and <= 347) or (>= 512 and <= 532)
        or Xmp or (>= 32995 and <= 32998) or Iptc or PhotoshopResources or IccProfile or PhotoshopLayers;

    /// <summary>Has a meaning in EXIF: the classic descriptive tags, ratings, copyright, the directories, and Windows' own.</summary>
    public static bool BelongsInExif(ushort tag) => tag is < 317 or 18246 or 18249 or 33432 or Exif or Gps or (>= 40091 and <= 40095);

    public static bool IsGeographic(ushort tag) => tag is 33550 or 33922 or 34264 or (>= 34735 and <= 34737) or 42112 or 42113 or 50844;

    public static string NameOf(ushort tag) => IsGeographic(tag) ? "the georeference" : $"the TIFF tag {tag}";
}
