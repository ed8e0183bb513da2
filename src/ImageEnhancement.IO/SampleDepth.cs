namespace ImageEnhancement.IO;

/// <summary>How a photo's samples are stored. The value is the number of bits.</summary>
public enum SampleDepth
{
    /// <summary>0 to 255.</summary>
    EightBit = 8,

    /// <summary>0 to 65535.</summary>
    SixteenBit = 16,

    /// <summary>32-bit floats, taken to be gamma-encoded and in 0..1.</summary>
    FloatingPoint = 32,
}
