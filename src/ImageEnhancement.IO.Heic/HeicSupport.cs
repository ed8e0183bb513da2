using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO;

/// <summary>The switch for HEIC. Read this package's notes on licences and patents before you ship it.</summary>
public static class HeicSupport
{
    /// <summary>Lets <see cref="Photo"/> read HEIC, in the whole process. The decoder is loaded with the first such file.</summary>
    public static void Enable() => HeicCodec.Decoder = MagickDecoder.Decode;
}
