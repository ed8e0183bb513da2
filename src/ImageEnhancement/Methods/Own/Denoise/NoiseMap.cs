using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The share of a frame's noise that is left at the points of a grid: all, unless it was averaged over time.</summary>
/// <param name="map">A job's <see cref="Job.NoiseScales"/>.</param>
/// <param name="step">In pixels.</param>
internal readonly struct NoiseMap(Plane<short> map, int step)
{
    public float At(int x, int y) => map.IsNull ? 1 : map[Index(y, map.Height)][Index(x, map.Width)] / FixedPoint.One;

    /// <summary>Fills a row, or leaves it as it is if there is no map.</summary>
    [MethodImpl(HotLoop)]
    public void Read(int y, Row<short> shares, int count)
    {
        if (map.IsNull)
        {
            return;
        }

        // Most patches are those of colour, which lie as close as the map's samples, and those of luma, which lie twice as close.
        Row<short> row = map[Index(y, map.Height)];
        int done = 0;
        if (step == Job.NoiseScaleStep)
        {
            done = Math.Min(map.Width, count);
            row.CopyTo(shares, done);
        }
        else if (2 * step == Job.NoiseScaleStep)
        {
            done = Math.Min(2 * map.Width, count);
            FixedPoint.Zip(row, row, shares, Parts.Covering(done, 2));
        }

        for (int x = done; x < count; x++)
        {
            shares[x] = row[Index(x, map.Width)];
        }
    }

    [MethodImpl(Inline)]
    private int Index(int point, int length) => Math.Min((int)((uint)(point * step) / Job.NoiseScaleStep), length - 1);
}
