using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>
/// Lists the few 16-bit words of a row that are worth counting, without a branch for each. A list needs room for a
/// <see cref="Padding.Block"/> more than the row.
/// </summary>
internal static unsafe class WordPicker
{
    private const int WordsPerVector = 8;

    // For each choice among eight words, the shuffle that brings the chosen ones to the front.
    private static readonly Vector128<byte>[] Shuffles = BuildShuffles();

    /// <summary>The words below <paramref name="first"/>, or <paramref name="length"/> or more above it.</summary>
    [MethodImpl(HotLoop)]
    public static ReadOnlySpan<ushort> Outside(Row<ushort> words, int count, ushort first, ushort length, Row<ushort> list)
    {
        var shuffles = (Vector128<byte>*)Unsafe.AsPointer(ref Shuffles[0]);
        ushort* next = words.At(0, count);
        ushort* last = next + count;
        ushort* end = list.At(0, count);
        for (; Avx512Vbmi2.IsSupported && next + 32 <= last; next += 32)
        {
            Vector512<ushort> some = Vector512.Load(next);
            end = Append(some, some - Vector512.Create(first), Vector512.Create(length), end);
        }

        for (; Vector128.IsHardwareAccelerated && next + 16 <= last; next += 16)
        {
            Vector128<ushort> some = Vector128.Load(next);
            Vector128<ushort> more = Vector128.Load(next + WordsPerVector);
            Vector128<short> inSome = Vector128.GreaterThanOrEqual(some - Vector128.Create(first), Vector128.Create(length)).AsInt16();
            Vector128<short> inMore = Vector128.GreaterThanOrEqual(more - Vector128.Create(first), Vector128.Create(length)).AsInt16();
            end = Append(some, more, Vector128.NarrowWithSaturation(inSome, inMore).ExtractMostSignificantBits(), shuffles, end);
        }

        for (; next < last; next++)
        {
            *end = *next;
            end += (ushort)(*next - first) >= length ? 1 : 0;
        }

        return list.First((int)(end - list.At(0, 0)));
    }

    /// <summary>The pairs of bytes that are at least <paramref name="gap"/> apart, each as 256 × lower + higher.</summary>
    [MethodImpl(HotLoop)]
    public static ReadOnlySpan<ushort> FarPairs(Row<byte> first, Row<byte> second, int count, byte gap, Row<ushort> list)
    {
        var shuffles = (Vector128<byte>*)Unsafe.AsPointer(ref Shuffles[0]);
        ushort* end = list.At(0, count);
        byte* firsts = first.At(0, count);
        byte* seconds = second.At(0, count);
        nint x = 0;
        for (; Avx512Vbmi2.IsSupported && x + 32 <= count; x += 32)
        {
            Vector512<ushort> a = Avx512BW.ConvertToVector512UInt16(Vector256.Load(firsts + x));
            Vector512<ushort> b = Avx512BW.ConvertToVector512UInt16(Vector256.Load(seconds + x));
            Vector512<ushort> lower = Vector512.Min(a, b);
            Vector512<ushort> higher = Vector512.Max(a, b);
            end = Append((lower << 8) | higher, higher - lower, Vector512.Create((ushort)gap), end);
        }

        for (; Vector128.IsHardwareAccelerated && x + 16 <= count; x += 16)
        {
            Vector128<byte> a = Vector128.Load(firsts + x);
            Vector128<byte> b = Vector128.Load(seconds + x);
            Vector128<byte> lower = Vector128.Min(a, b);
            Vector128<byte> higher = Vector128.Max(a, b);
            uint chosen = Vector128.GreaterThanOrEqual(higher - lower, Vector128.Create(gap)).ExtractMostSignificantBits();
            end = Append(FirstWords(higher, lower), LastWords(higher, lower), chosen, shuffles, end);
        }

        for (; x < count; x++)
        {
            int lower = Math.Min(firsts[x], seconds[x]);
            int higher = Math.Max(firsts[x], seconds[x]);
            *end = (ushort)((lower << 8) | higher);
            end += higher - lower >= gap ? 1 : 0;
        }

        return list.First((int)(end - list.At(0, 0)));
    }

    [MethodImpl(Inline)]
    private static Vector128<ushort> FirstWords(Vector128<byte> low, Vector128<byte> high) =>
        Sse2.IsSupported ? Sse2.UnpackLow(low, high).AsUInt16() : Vector128.WidenLower(low) | (Vector128.WidenLower(high) << 8);

    [MethodImpl(Inline)]
    private static Vector128<ushort> LastWords(Vector128<byte> low, Vector128<byte> high) =>
        Sse2.IsSupported ? Sse2.UnpackHigh(low, high).AsUInt16() : Vector128.WidenUpper(low) | (Vector128.WidenUpper(high) << 8);

    // Compressing straight to memory is microcoded on some processors.
    [MethodImpl(Inline)]
    private static ushort* Append(Vector512<ushort> words, Vector512<ushort> measure, Vector512<ushort> least, ushort* end)
    {
        Avx512Vbmi2.Compress(words, Vector512.GreaterThanOrEqual(measure, least), words).Store(end);
        return end + (uint)BitOperations.PopCount(Vector512.GreaterThanOrEqual(measure, least).ExtractMostSignificantBits());
    }

    [MethodImpl(Inline)]
    private static ushort* Append(Vector128<ushort> some, Vector128<ushort> more, uint chosen, Vector128<byte>* shuffles, ushort* end)
    {
        uint ofSome = chosen & byte.MaxValue;
        Vector128.ShuffleNative(some.AsByte(), shuffles[ofSome]).Store((byte*)end);
        Vector128.ShuffleNative(more.AsByte(), shuffles[chosen >> WordsPerVector])
            .Store((byte*)(end + (uint)BitOperations.PopCount(ofSome)));
        return end + (uint)BitOperations.PopCount(chosen);
    }

    private static Vector128<byte>[] BuildShuffles()
    {
        Vector128<byte>[] all = GC.AllocateArray<Vector128<byte>>(1 << WordsPerVector, pinned: true);
        for (int chosen = 0; chosen < all.Length; chosen++)
        {
            int place = 0;
            for (int rest = chosen; rest != 0; rest &= rest - 1, place += 2)
            {
                int firstByte = 2 * int.TrailingZeroCount(rest);
                all[chosen] = all[chosen].WithElement(place, (byte)firstByte).WithElement(place + 1, (byte)(firstByte + 1));
            }
        }

        return all;
    }
}
