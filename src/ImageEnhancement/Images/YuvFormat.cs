namespace ImageEnhancement;

/// <summary>Luma with subsampled colour, as decoders and cameras give it.</summary>
public enum YuvFormat
{
    /// <summary>4:2:0. A plane of Y, then one of U and V in turn.</summary>
    Nv12,

    /// <summary>4:2:0. A plane of Y, then one of V and U in turn, as on Android.</summary>
    Nv21,

    /// <summary>4:2:0. Planes of Y, U and V. FFmpeg calls it yuv420p.</summary>
    I420,

    /// <summary>4:2:2 in one plane: Y, U, Y, V for each two pixels.</summary>
    Yuy2,

    /// <summary>4:2:2 in one plane: U, Y, V, Y for each two pixels.</summary>
    Uyvy,

    /// <summary><see cref="Nv12"/> with 10 bits at the top of each little-endian 16-bit sample.</summary>
    P010,
}
