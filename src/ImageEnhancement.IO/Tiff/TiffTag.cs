namespace ImageEnhancement.IO.Tiff;

/// <summary>The tags of TIFF and EXIF that are acted on.</summary>
internal static class TiffTag
{
    public const ushort SubfileKind = 254;
    public const ushort OldSubfileKind = 255;
    public const ushort Width = 256;
    public const ushort Height = 257;
    public const ushort BitsPerSample = 258;
    public const ushort Compression = 259;
    public const ushort Photometric = 262;
    public const ushort StripOffsets = 273;
    public const ushort Orientation = 274;
    public const ushort SamplesPerPixel = 277;
    public const ushort StripLengths = 279;
    public const ushort XResolution = 282;
    public const ushort YResolution = 283;
    public const ushort ResolutionUnit = 296;
    public const ushort TileOffsets = 324;
    public const ushort TileLengths = 325;
    public const ushort SubDirectories = 330;
    public const ushort InkSet = 332;
    public const ushort ExtraSamples = 338;
    public const ushort SampleFormat = 339;
    public const ushort JpegTables = 347;
    public const ushort JpegStart = 513;
    public const ushort JpegLength = 514;
    public const ushort ChromaSubsampling = 530;
    public const ushort Xmp = 700;
    public const ushort CfaPattern = 33422;
    public const ushort Iptc = 33723;
    public const ushort PhotoshopResources = 34377;
    public const ushort Exif = 34665;
    public const ushort IccProfile = 34675;
    public const ushort Gps = 34853;
    public const ushort MakerNote = 37500;
    public const ushort PhotoshopLayers = 37724;
    public const ushort PixelWidth = 40962;
    public const ushort PixelHeight = 40963;
    public const ushort Interoperability = 40965;
    public const ushort DngVersion = 50706;

    /// <summary>Says how a file's pixels are stored, or holds a block that is carried by other means.</summary>
    public static bool IsStructural(ushort tag) => tag
        is (>= SubfileKind and <= 266) or (>= StripOffsets and <= 284) or (>= 288 and <= 301) or (>= 317 and <= 347) or (>= 512 and <= 532)
        or Xmp or (>= 32995 and <= 32998) or Iptc or PhotoshopResources or IccProfile or PhotoshopLayers;

    /// <summary>Has a meaning in EXIF: the classic descriptive tags, ratings, copyright, the directories, and Windows' own.</summary>
    public static bool BelongsInExif(ushort tag) => tag is < 317 or 18246 or 18249 or 33432 or Exif or Gps or (>= 40091 and <= 40095);

    public static bool IsGeographic(ushort tag) => tag is 33550 or 33922 or 34264 or (>= 34735 and <= 34737) or 42112 or 42113 or 50844;

    public static string NameOf(ushort tag) => IsGeographic(tag) ? "the georeference" : $"the TIFF tag {tag}";
}
