namespace ImageEnhancement;

/// <summary>The weights by which Y, U and V were made from red, green and blue.</summary>
public enum YuvMatrix
{
    /// <summary>Standard-definition video, JPEG, and most webcams.</summary>
    Bt601,

    /// <summary>High-definition video.</summary>
    Bt709,

    /// <summary>Ultra-high-definition video, with non-constant luminance. HDR must be tone-mapped first.</summary>
    Bt2020,
}
