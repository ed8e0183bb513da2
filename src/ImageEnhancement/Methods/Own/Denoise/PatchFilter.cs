using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;

namespace ImageEnhancement;

/// <summary>
/// Denoises a plane of fixed point. Overlapping patches go through the DCT, and their weak coefficients are added up again under a
/// window (Yu and Sapiro). An edge is a few strong ones, so it has no part in that noise. The noise of the patches' means comes from
/// the same filter, on the plane of their cells. Copy it, then start the copy for a band.
/// </summary>
internal struct PatchFilter
{
    private readonly Plane<short> plane;
    private readonly Shrinkage shrinkage;
    private readonly Plane<short> noiseOfCells;
    private readonly NoiseMap map;
    private readonly bool staysInRange;
    private PatchRow patches;
    private int next;

    private PatchFilter(Plane<short> plane, Shrinkage shrinkage, Plane<short> noiseOfCells, float mostOfCells, NoiseMap map)
    {
        (this.plane, this.shrinkage, this.noiseOfCells, this.map) = (plane, shrinkage, noiseOfCells, map);

        // The transform cannot overflow, but its noise on the way back can. Four cells' is added for a patch's mean.
        const float RoomForRounding = 0.02f;
        staysInRange = Math.Max(shrinkage.LargestNoise + mostOfCells, 4 * mostOfCells) < 1 - RoomForRounding;
    }

    /// <param name="job">Whose picture the plane spans.</param>
    /// <param name="plane">From 0 up to 1, with room for the grid's margins.</param>
    /// <param name="noise">In those units.</param>
    /// <param name="removed">The share of the noise to remove.</param>
    public static PatchFilter Of(Job job, Plane<short> plane, NoiseSpectrum noise, float removed)
    {
        (int across, int down) = (PatchGrid.CellsAlong(plane.Width), PatchGrid.CellsAlong(plane.Height));
        Plane<short> cells = job.Scratch.TakePlane<short>(across, down, PatchGrid.Margin);
        Plane<short> noiseOfCells = job.Scratch.TakePlane<short>(across, down, margin: PatchRow.Overrun);
        job.ForEachBand(PatchGrid.Step * plane.Width, down, new CellMeans(plane, cells));

        int pixelsPerSample = plane.Width < job.Width ? 2 : 1;
        var ofCells = new Shrinkage(NoiseSpectrum.Flat(noise.Low / PatchGrid.Step), removed, job.Scratch);
        var map = new NoiseMap(job.NoiseScales, PatchGrid.Step * PatchGrid.Step * pixelsPerSample);
        job.ForEachBand(across, down, new CoarsePass(new(cells, ofCells, default, mostOfCells: 0, map), noiseOfCells));
        map = new(job.NoiseScales, PatchGrid.Step * pixelsPerSample);
        return new(plane, new(noise, removed, job.Scratch), noiseOfCells, ofCells.LargestNoise, map);
    }

    public void Start(Arena scratch)
    {
        patches = new(PatchGrid.CellsAlong(plane.Width), scratch);
        next = -1;
    }

    /// <summary>Writes a row without its noise, and spoils <see cref="PatchRow.Overrun"/> on each side. Rows come in order.</summary>
    public void Clean(int y, Row<short> result) => Write(y, plane[y], result);

    [MethodImpl(HotLoop)]
    private void Write(int y, Row<short> samples, Row<short> result)
    {
        (int cellRow, int row) = Math.DivRem(y + PatchGrid.Lead, PatchGrid.Step);
        if (next < 0)
        {
            next = cellRow - 1;
            patches.AddCells(plane, next);
        }

        for (; next <= cellRow; next++)
        {
            patches.AddCells(plane, next + 1);
            patches.ReadNoiseLeft(map, next);
            Row<short> upcoming = plane[PatchGrid.Step * (next + 2) - PatchGrid.Lead];
            patches.Filter(next, shrinkage, noiseOfCells, upcoming, staysInRange);
        }

        patches.Join(row, samples, result);
    }

    private readonly struct CoarsePass(PatchFilter template, Plane<short> noise) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            PatchFilter filter = template;
            filter.Start(band.Scratch);
            foreach (int y in band)
            {
                filter.Write(y, samples: default, noise[y]);
            }
        }
    }
}
