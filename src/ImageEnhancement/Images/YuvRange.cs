namespace ImageEnhancement;

/// <summary>The codes that stand for black and white.</summary>
public enum YuvRange
{
    /// <summary>Y from 16 to 235 and colour from 16 to 240, or four times that at 10 bits. Nearly all video has it.</summary>
    Limited,

    /// <summary>Every code, as in JPEG.</summary>
    Full,
}
