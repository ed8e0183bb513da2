using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;

namespace ImageEnhancement.Filters;

/// <summary>The surrounds of one plane at several scales, each with a weight. Copy it, then start the copy for a band.</summary>
internal struct SurroundSet(Row<Surround> surrounds, Row<float> weights, int count)
{
    private Row<SurroundRows> sliders;
    private Row<SurroundRow> current;

    public readonly int Count { [MethodImpl(Inline)] get => count; }

    public readonly ref SurroundRow this[int scale] { [MethodImpl(Inline)] get => ref current[scale]; }

    /// <summary>The surrounds of several computed planes, at one scale and without weights.</summary>
    public static SurroundSet OfEach<TRows>(Job job, TRows rows, double sigma) where TRows : struct, IValueRows
    {
        Row<Pyramid> pyramids = ComputedPlanes.Pyramids(job, rows, needsFullSize: Pyramid.LevelFor(sigma) == 0);
        Row<Surround> surrounds = job.Scratch.Take<Surround>(rows.Count);
        for (int plane = 0; plane < rows.Count; plane++)
        {
            surrounds[plane] = pyramids[plane].Blur(job, sigma);
        }

        return new(surrounds, weights: default, rows.Count);
    }

    [MethodImpl(Inline)]
    public readonly float Weight(int scale) => weights[scale];

    public void Start(Arena scratch)
    {
        sliders = scratch.Take<SurroundRows>(count);
        current = scratch.Take<SurroundRow>(count);
        for (int scale = 0; scale < count; scale++)
        {
            sliders[scale] = surrounds[scale].Start(scratch);
        }
    }

    [MethodImpl(Inline)]
    public readonly SurroundRow MoveTo(int y, int scale) => sliders[scale].MoveTo(y);

    [MethodImpl(HotLoop)]
    public readonly void MoveTo(int y)
    {
        for (int scale = 0; scale < count; scale++)
        {
            current[scale] = MoveTo(y, scale);
        }
    }
}
