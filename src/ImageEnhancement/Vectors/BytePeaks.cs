using System.Numerics;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>Screens a picture's bytes as they lie, which is several times as quick as unpacking them.</summary>
internal static unsafe class BytePeaks
{
    /// <summary>False if no byte of a row is twice each of its four neighbours, and so much higher.</summary>
    /// <param name="row">Of a picture, with others above and below it.</param>
    /// <param name="length">In bytes.</param>
    /// <param name="step">To the next pixel.</param>
    /// <param name="stride">To the next row.</param>
    /// <param name="height">From 0 to 1.</param>
    [MethodImpl(HotLoop)]
    public static bool MayHaveAny(Row<byte> row, int length, int step, int stride, float height)
    {
        if (!Vector.IsHardwareAccelerated || length < Vector<byte>.Count + 2 * step)
        {
            return true;
        }

        // At the ends of the row a pixel has a neighbour on one side only.
        var least = new Vector<byte>((byte)Math.Clamp(height * Levels.Top, 1, Levels.Top));
        int last = length - Vector<byte>.Count;
        (nint left, nint right, nint up, nint down) = (-step, step, -stride, stride);
        Vector<byte> lack = Vector.Min(Lack(row, right, right, up, down, least), Lack(row + last, left, left, up, down, least));
        lack = Vector.Min(lack, Lack(row + (last - step), left, right, up, down, least));
        long end = (row + (last - step)).Address;
        for (Row<byte> at = row + step; at.Address < end; at += Vector<byte>.Count)
        {
            (at + down).PrefetchAhead(0, Vector<byte>.Count);
            lack = Vector.Min(lack, Lack(at, left, right, up, down, least));
        }

        return Vector.EqualsAny(lack, Vector<byte>.Zero);
    }

    /// <summary>How far each byte falls short of a peak, or zero.</summary>
    [MethodImpl(Inline)]
    private static Vector<byte> Lack(Row<byte> at, nint left, nint right, nint up, nint down, Vector<byte> height)
    {
        Vector<byte> neighbour = Vector.Max(Vector.Max(Load(at, left), Load(at, right)), Vector.Max(Load(at, up), Load(at, down)));
        Vector<byte> rise = Vector.Max(Load(at, 0), neighbour) - neighbour;
        return Vector.Max(rise, Vector.Max(neighbour, height)) - rise;
    }

    [MethodImpl(Inline)]
    private static Vector<byte> Load(Row<byte> row, nint x) => Vector.Load((row + x).At(0, Vector<byte>.Count));
}
