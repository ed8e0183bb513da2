using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Jpeg;

/// <summary>The bits of a scan up to its next marker. Needing one more than that means that the picture is not all there.</summary>
internal ref struct ScanBits(ReadOnlySpan<byte> data)
{
    private readonly ReadOnlySpan<byte> data = data;
    private ulong bits;
    private int count;
    private int position;

    public readonly ReadOnlySpan<byte> Rest => data[position..];

    public static Unreadable CutOff() => Unreadable.Damaged("it ends before its last pixel");

    /// <summary>Reads a symbol, and leaves at least 16 more bits ready if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Symbol(HuffmanTable table)
    {
        if (count < 2 * HuffmanTable.LongestCode)
        {
            Refill();
        }

        int entry = table.Quick[(int)(bits >> (64 - HuffmanTable.QuickBits))];
        if (entry == 0 && (entry = table.Long((int)(bits >> (64 - HuffmanTable.LongestCode)))) == 0)
        {
            throw count < HuffmanTable.LongestCode ? CutOff() : Unreadable.Damaged("its pixels hold a code that its tables lack");
        }

        Drop(entry >> 8);
        return entry & 0xFF;
    }

    /// <summary>Passes over bits that are ready.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drop(int length)
    {
        bits <<= length;
        count -= length;
    }

    /// <summary>Reads up to 16 bits that are ready.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(int length)
    {
        int value = (int)(bits >> 1 >> (63 - length));
        Drop(length);
        return value;
    }

    /// <summary>Passes over up to 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(int length)
    {
        for (; length > 0; length -= 32)
        {
            Refill();
            Drop(Math.Min(length, 32));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void RequireNoShortfall()
    {
        if (count < 0)
        {
            throw CutOff();
        }
    }

    /// <summary>Goes on after the next marker, which must be the restart marker of this number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart(int number)
    {
        position = AfterRestart(data, position, number);
        bits = 0;
        count = 0;
    }

    private static int AfterRestart(ReadOnlySpan<byte> data, int at, int number)
    {
        while (at + 1 < data.Length && (data[at] != 0xFF || data[at + 1] is 0 or 0xFF))
        {
            at++;
        }

        byte marker = at + 1 < data.Length ? data[at + 1] : JpegMarker.End;
        return marker == JpegMarker.FirstRestart + number % 8 ? at + 2
            : marker is >= JpegMarker.FirstRestart and <= JpegMarker.LastRestart
                ? throw Unreadable.Damaged("a part of its pixels is missing")
            : throw CutOff();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refill()
    {
        RequireNoShortfall();
        if (count <= 32 && position + 4 <= data.Length)
        {
            uint next = BinaryPrimitives.ReadUInt32BigEndian(data[position..]);
            bool hasMarkerByte = ((~next - 0x01010101) & next & 0x80808080) != 0;
            if (!hasMarkerByte)
            {
                bits |= (ulong)next << (32 - count);
                count += 32;
                position += 4;
                return;
            }
        }

        // A data byte of 255 is followed by 0. With anything else it begins a marker.
        while (count <= 56 && position < data.Length && (data[position] != 0xFF || (position + 1 < data.Length && data[position + 1] == 0)))
        {
            bits |= (ulong)data[position] << (56 - count);
            count += 8;
            position += data[position] == 0xFF ? 2 : 1;
        }
    }
}
