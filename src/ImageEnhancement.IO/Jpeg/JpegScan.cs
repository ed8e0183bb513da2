using System.Numerics;
using System.Runtime.CompilerServices;
using ImageEnhancement.IO.Codecs;

namespace ImageEnhancement.IO.Jpeg;

/// <summary>Follows the codes of one scan to its last block, without computing any pixel (ITU-T T.81, annexes F and G).</summary>
internal sealed class JpegScan
{
    private const int LastCoefficient = 63;
    private const int SixteenZeros = 15;
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly JpegFrame frame;
    private readonly JpegComponent[] components;
    private readonly (HuffmanTable? Dc, HuffmanTable? Ac)[] blocksOfUnit;
    private readonly int first;
    private readonly int last = LastCoefficient;
    private readonly bool refines;
    private readonly bool isFinal = true;

    public JpegScan(JpegFrame frame, ReadOnlySpan<byte> header, HuffmanTable?[] tables)
    {
        if (header is not [>= 1 and <= 4 and var count, ..] || header.Length < 4 + 2 * count)
        {
            throw Unreadable.Damaged("a scan's header is malformed");
        }

        this.frame = frame;
        components = new JpegComponent[count];
        List<(HuffmanTable?, HuffmanTable?)> blocks = [];
        for (int i = 0; i < count; i++)
        {
            // Some writers give all components one number, and mean them in order.
            byte id = header[1 + 2 * i];
            byte slots = header[2 + 2 * i];
            components[i] = Array.Find(frame.Components, one => one.Id == id && !components.Any(taken => ReferenceEquals(taken, one)))
                ?? throw Unreadable.Damaged("a scan names a channel that the picture lacks");
            int repeats = count == 1 ? 1 : components[i].BlocksAcross * components[i].BlocksDown;
            blocks.AddRange(Enumerable.Repeat((tables[(slots >> 4) & 3], tables[4 + (slots & 3)]), repeats));
        }

        blocksOfUnit = [.. blocks];

        // Sequential files often hold nonsense in these fields, and decoders ignore it.
        if (frame.IsProgressive)
        {
            first = header[1 + 2 * count];
            last = header[2 + 2 * count];
            refines = header[3 + 2 * count] >> 4 != 0;
            isFinal = (header[3 + 2 * count] & 15) == 0;
            if (first > last || last > LastCoefficient || (first == 0 ? last != 0 : count != 1))
            {
                throw Unreadable.Damaged("a scan's header is malformed");
            }
        }
    }

    /// <summary>Returns what follows the scan.</summary>
    public ReadOnlySpan<byte> Walk(ReadOnlySpan<byte> data, int restartInterval)
    {
        foreach (JpegComponent component in components)
        {
            component.Started |= Band(first, last);
            component.Finished |= isFinal ? Band(first, last) : 0;

            // The means take at least a bit a block, which ties the work of every later scan to the file's size.
            if ((component.Started & 1) == 0)
            {
                throw Unreadable.Damaged("a channel's detail comes before its means");
            }
        }

        bool needsDc = first == 0 && !refines;
        bool needsAc = last > 0;
        int units = frame.UnitsIn(components);
        int interval = restartInterval > 0 ? restartInterval : int.MaxValue;
        return frame.IsArithmetic ? data
            : Array.Exists(blocksOfUnit, block => (needsDc && block.Dc is null) || (needsAc && block.Ac is null))
                ? throw Unreadable.Damaged("a Huffman table is missing")
            : first == 0 ? WalkUnits(data, units, interval)
            : WalkBand(data, components[0].NonZero ??= new ulong[units], interval);
    }

    [MethodImpl(Inline)]
    private static ulong Band(int from, int to) => from > to ? 0 : (ulong.MaxValue << from) & (ulong.MaxValue >> (LastCoefficient - to));

    /// <summary>A sequential scan, or a progressive one of the blocks' means.</summary>
    [MethodImpl(Hot)]
    private ReadOnlySpan<byte> WalkUnits(ReadOnlySpan<byte> data, int units, int interval)
    {
        var bits = new ScanBits(data);
        int untilRestart = interval;
        for (int unit = 0; unit < units; unit++, untilRestart--)
        {
            if (untilRestart == 0)
            {
                bits.Restart(unit / interval - 1);
                untilRestart = interval;
            }

            foreach ((HuffmanTable? dc, HuffmanTable? ac) in blocksOfUnit)
            {
                if (refines)
                {
                    bits.Skip(1);
                    continue;
                }

                bits.Drop(bits.Symbol(dc!) & 15);
                int end = last;
                for (int k = 1; k <= end; k++)
                {
                    int symbol = bits.Symbol(ac!);
                    int zeros = symbol >> 4;
                    int size = symbol & 15;
                    if (size == 0 && zeros != SixteenZeros)
                    {
                        break;
                    }

                    bits.Drop(size);
                    k += zeros;
                }
            }

            bits.RequireNoShortfall();
        }

        return bits.Rest;
    }

    /// <summary>
    /// A progressive scan of some of the other coefficients. In a refinement, each that is not zero so far takes one more bit.
    /// </summary>
    [MethodImpl(Hot)]
    private ReadOnlySpan<byte> WalkBand(ReadOnlySpan<byte> data, ulong[] nonZero, int interval)
    {
        var bits = new ScanBits(data);
        HuffmanTable table = blocksOfUnit[0].Ac!;
        int emptyBlocks = 0;
        int untilRestart = interval;
        for (int block = 0; block < nonZero.Length; block++, untilRestart--)
        {
            if (untilRestart == 0)
            {
                bits.Restart(block / interval - 1);
                untilRestart = interval;
                emptyBlocks = 0;
            }

            ulong known = refines ? nonZero[block] : 0;
            int k = first;
            for (; emptyBlocks == 0 && k <= last; k++)
            {
                int symbol = bits.Symbol(table);
                int zeros = symbol >> 4;
                int size = symbol & 15;
                if (size == 0 && zeros != SixteenZeros)
                {
                    emptyBlocks = (1 << zeros) + bits.Take(zeros);
                    break;
                }

                bits.Drop(size);
                ulong free = ~known & Band(k, last);
                for (; zeros > 0; zeros--)
                {
                    free &= free - 1;
                }

                int place = Math.Min(BitOperations.TrailingZeroCount(free), last + 1);
                bits.Skip(BitOperations.PopCount(known & Band(k, place - 1)));
                nonZero[block] |= size == 0 ? 0 : 1ul << Math.Min(place, LastCoefficient);
                k = place;
            }

            if (emptyBlocks > 0)
            {
                bits.Skip(BitOperations.PopCount(known & Band(k, last)));
                emptyBlocks--;
            }

            bits.RequireNoShortfall();
        }

        return bits.Rest;
    }
}
