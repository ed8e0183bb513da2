using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Compiles an enhancer's loops ahead of the first real picture, which otherwise waits for the JIT. Call one at start-up, on any
/// thread. A <see cref="VideoEnhancer"/> remembers nothing of it, but must not be in use meanwhile. Native AOT needs none of this.
/// </summary>
public static class WarmUpExtensions
{
    // Both even and odd sizes occur in its pyramid, and its rows have a tail.
    private const int Side = 138;

    /// <summary>For planar floats.</summary>
    public static void WarmUp(this IEnhancer enhancer)
    {
        var image = new PlanarImage(Side, Side, 3);
        Rehearse(enhancer, rehearsal => rehearsal.Enhance(image, image));
    }

    /// <summary>For packed pixels of this layout's format. Its size does not matter.</summary>
    public static void WarmUp(this IEnhancer enhancer, PixelLayout layout)
    {
        var small = new PixelLayout(Side, Side, layout.Format) { SignificantBits = layout.SignificantBits };
        byte[] pixels = new byte[small.ByteCount];
        Rehearse(enhancer, rehearsal => rehearsal.Enhance(pixels, pixels, small));
    }

    /// <summary>For frames of this layout's format. Its size does not matter.</summary>
    public static void WarmUp(this IEnhancer enhancer, YuvLayout layout)
    {
        var small = new YuvLayout(Side, Side, layout.Format);
        byte[] frame = new byte[small.ByteCount];
        Rehearse(enhancer, rehearsal => rehearsal.Enhance(frame, frame, small));
    }

    private static void Rehearse(IEnhancer enhancer, Action<IEnhancer> run)
    {
        ArgumentNullException.ThrowIfNull(enhancer);
        run(new Rehearsal(CustomStage.Adapt(enhancer)));
    }

    /// <summary>Paints the job's source, which is also its destination, and enhances it.</summary>
    private sealed class Rehearsal(Enhancer enhancer) : Enhancer
    {
        internal override void Run(Job job)
        {
            job.IsRehearsal = true;
            job.Render(default(Painting));
            enhancer.Run(job);
        }
    }

    /// <summary>Dark, busy and in blocks, so that no method passes any of its steps by.</summary>
    private struct Painting : IPixelFormula
    {
        private Row<float> row;

        public void Start(Arena scratch) => row = scratch.TakeRow<float>(Side);

        public readonly void MoveTo(int y)
        {
            for (int x = 0; x < Padding.ToBlocks(Side); x++)
            {
                row[x] = (y / 8 * 2 + x / 8 * 7 % 5 * 2 + (x * y % 23 == 0 ? 1 : 0)) * Levels.One;
            }
        }

        public readonly Rgb<T> At<T>(int x, Rgb<T> pixel) where T : struct, ILanes<T> =>
            new(T.Load(row, x), T.Load(row, x), T.Load(row, x));
    }
}
