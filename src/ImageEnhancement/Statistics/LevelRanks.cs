using System.Numerics;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement.Statistics;

/// <summary>
/// Finds one percentile of a plane of levels by halving its range. Counting against one level takes a whole vector of bytes at a time,
/// so even eight such passes cost less than a histogram.
/// </summary>
internal static class LevelRanks
{
    /// <summary>The first level whose running count reaches the share, held within a range. A dark plane takes one pass.</summary>
    public static int Percentile(Job job, Plane<byte> levels, int percent, int lowest, int highest)
    {
        for (int probe = lowest; lowest < highest; probe = (lowest + highest) / 2)
        {
            Row<long> counts = job.Scratch.TakeZeroed<long>(1);
            job.ForEachBand(levels.Width / sizeof(float), levels.Height, new Counting(levels, (byte)probe, counts));
            (lowest, highest) = 100 * counts[0] >= (long)percent * job.Pixels ? (lowest, probe) : (probe + 1, highest);
        }

        return lowest;
    }

    private readonly struct Counting(Plane<byte> levels, byte probe, Row<long> total) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            long count = 0;
            var limit = new Vector<byte>(probe);
            foreach (int y in band)
            {
                ReadOnlySpan<byte> row = levels[y].First(levels.Width);
                for (; row.Length >= Vector<byte>.Count; row = row[Vector<byte>.Count..])
                {
                    count += Vector.CountWhereAllBitsSet(Vector.LessThanOrEqual(new Vector<byte>(row), limit));
                }

                foreach (byte level in row)
                {
                    count += level <= probe ? 1 : 0;
                }
            }

            Interlocked.Add(ref total[0], count);
        }
    }
}
