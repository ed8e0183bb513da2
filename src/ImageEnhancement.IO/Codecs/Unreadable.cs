namespace ImageEnhancement.IO.Codecs;

/// <summary>Why a parser gives up on a file. <see cref="PhotoReader"/> adds the file's name.</summary>
internal sealed class Unreadable(string cause, bool isDamage) : Exception(cause)
{
    public bool IsDamage => isDamage;

    public static Unreadable Damaged(string detail) => new(detail, isDamage: true);

    /// <summary>For a sound file of a kind that would be misread.</summary>
    public static Unreadable Kind(string cause) => new(cause, isDamage: false);

    public static Unreadable OverLimit(string limit) =>
        Kind($"it has more than {limit}, which is the limit. No camera writes such a file.");

    public static Unreadable CameraRaw() =>
        Kind(
            "it is a camera raw file, which holds sensor data rather than a picture. "
            + "Develop it first, for example with darktable or dcraw.");

    public static Unreadable Hdr(string transfer) =>
        Kind(
            $"it is HDR ({transfer}), which would come out grey and flat. "
            + "Export it as SDR from a photo app first, or tone-map it with the two commands in the manual (docs/files.md).");
}
