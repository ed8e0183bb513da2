using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;

namespace ImageEnhancement.Filters;

/// <summary>
/// Stores planes that are computed a row at a time, whole or at half size. Rows stay valid while the later planes' are computed.
/// </summary>
internal static class ComputedPlanes
{
    public static Row<Pyramid> Pyramids<TRows>(Job job, TRows rows, bool needsFullSize) where TRows : struct, IValueRows
    {
        var halving = new Halving(job.Width, job.Height, job.Scratch);
        Row<Plane<float>> planes = job.Scratch.Take<Plane<float>>(rows.Count);
        Row<Pyramid> pyramids = job.Scratch.Take<Pyramid>(rows.Count);
        for (int i = 0; i < rows.Count; i++)
        {
            planes[i] = needsFullSize ? job.TakePlane<float>() : job.Scratch.TakePlane<float>(halving.Width, halving.Height);
            pyramids[i] = needsFullSize ? new(job, planes[i], halfSize: default) : new(job, fullSize: default, planes[i]);
        }

        if (needsFullSize)
        {
            job.ForEachBand(new WholePass<TRows>(rows, planes));
        }
        else
        {
            job.ForEachBand(job.Width, halving.Height, new HalvingPass<TRows>(rows, planes, halving, job.Width));
        }

        return pyramids;
    }

    private readonly struct WholePass<TRows>(TRows template, Row<Plane<float>> planes) : IBandPass where TRows : struct, IValueRows
    {
        public void Run(Band band)
        {
            TRows rows = template;
            rows.Start(band.Scratch);
            foreach (int y in band)
            {
                for (int plane = 0; plane < rows.Count; plane++)
                {
                    rows.Compute(y, plane, planes[plane][y]);
                }
            }
        }
    }

    private readonly struct HalvingPass<TRows>(TRows template, Row<Plane<float>> halves, Halving halving, int width) : IBandPass
        where TRows : struct, IValueRows
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            TRows rows = template;
            rows.Start(band.Scratch);
            var halver = new Halving.Rows(halving, band.Scratch);
            Row<Row<float>> recent = band.Scratch.Take<Row<float>>(rows.Count * RecentRows.Count);
            for (int i = 0; i < rows.Count * RecentRows.Count; i++)
            {
                recent[i] = band.Scratch.TakeRow<float>(width);
            }

            int next = halving.FirstSourceRow(band.Top);
            foreach (int y in band)
            {
                for (int end = halving.SourceRowsEnd(y); next < end; next++)
                {
                    for (int plane = 0; plane < rows.Count; plane++)
                    {
                        rows.Compute(next, plane, new RecentRows(recent + plane * RecentRows.Count)[next]);
                    }
                }

                for (int plane = 0; plane < rows.Count; plane++)
                {
                    halver.Compute(new(recent + plane * RecentRows.Count), y, halves[plane][y]);
                }
            }
        }
    }
}
