using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Tells a cut from a lamp, a pan or a fade, by a thumbnail of each frame: a cut changes most of the frame, and by much
/// more than the frames just before it did.
/// </summary>
internal sealed class SceneCutDetector
{
    private const int Columns = 16;
    private const int Rows = 12;
    private const int Cells = Columns * Rows;
    private const int LinesPerCell = 2;

    // Changes are in octaves, so that a cut between dark scenes counts in full. The floor keeps noise in black from counting.
    private const float DarkFloor = 0.02f;
    private const float SmallestCut = 0.08f;
    private const float CutOverMotion = 2.5f;

    // Motion brings a cell some of what its neighbours held, so this much of the way towards one of them is no change.
    private const float MotionShare = 0.4f;

    // The cells that changed most are left out: they may be a lamp, or someone passing by.
    private const int CellsJudged = Cells * 4 / 5;

    private float[] previous = new float[3 * Cells];
    private float[] current = new float[3 * Cells];
    private ImageShape previousShape;
    private ImageShape currentShape;
    private float recentChange;
    private float change;

    /// <summary>Whether the job's source starts a new scene. Nothing is remembered until <see cref="Accept"/>.</summary>
    public bool Look(Job job)
    {
        Shrink(job, current);
        currentShape = job.Source.Shape;
        change = Change(previous, current);
        return currentShape != previousShape || change > SmallestCut + CutOverMotion * recentChange;
    }

    /// <summary>The mean of the frame that was last looked at, in octaves.</summary>
    public PerChannel Light()
    {
        var sum = default(PerChannel);
        for (int i = 0; i < current.Length; i += 3)
        {
            sum += new PerChannel(current[i], current[i + 1], current[i + 2]);
        }

        return sum * (1f / Cells);
    }

    public void Accept()
    {
        // A cut counts for little as motion, or it would hide another soon after it.
        recentChange = currentShape == previousShape ? float.Lerp(recentChange, Math.Min(change, recentChange + SmallestCut), 0.3f) : 0;
        (previous, current, previousShape) = (current, previous, currentShape);
    }

    public void Forget() => previousShape = default;

    [MethodImpl(HotLoop)]
    private static float Change(float[] before, float[] after)
    {
        Span<float> changes = stackalloc float[Cells];
        for (int i = 0; i < before.Length; i++)
        {
            (int row, int column) = Math.DivRem(i / 3, Columns);
            float direction = float.CopySign(1, after[i] - before[i]);
            float across = float.MaxNative(
                direction * before[column > 0 ? i - 3 : i], direction * before[column < Columns - 1 ? i + 3 : i]);
            float down = float.MaxNative(
                direction * before[row > 0 ? i - 3 * Columns : i], direction * before[row < Rows - 1 ? i + 3 * Columns : i]);
            float toNeighbour = float.MaxNative(float.MaxNative(across, down) - direction * before[i], 0);
            changes[i / 3] += float.MaxNative(Math.Abs(after[i] - before[i]) - MotionShare * toNeighbour, 0) / 3;
        }

        changes.Sort();
        float sum = 0;
        foreach (float cell in changes[..CellsJudged])
        {
            sum += cell;
        }

        return sum / CellsJudged;
    }

    [MethodImpl(HotLoop)]
    private static void Shrink(Job job, float[] thumbnail)
    {
        var pixels = new PixelRows(job.Source, job.Scratch);
        Array.Clear(thumbnail);
        for (int line = 0; line < Rows * LinesPerCell; line++)
        {
            RgbRows row = pixels.Read(Parts.Middle(line, Rows * LinesPerCell, job.Height));
            Simd.Run(new AddLine(row, job.Width, thumbnail, line / LinesPerCell * Columns));
        }

        foreach (ref float cell in thumbnail.AsSpan())
        {
            cell = FastMath.Log2<OneLane>(cell / LinesPerCell + DarkFloor)[0];
        }
    }

    private readonly struct AddLine(RgbRows row, int width, float[] thumbnail, int firstCell) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            // Cells are whole vectors, since the row is padded to those. In a narrow frame neighbours share one.
            int vectors = Parts.Covering(width, T.Count);
            for (int column = 0; column < Columns; column++)
            {
                int first = vectors * column / Columns;
                int count = Math.Max(vectors * (column + 1) / Columns - first, 1);
                T red = 0f;
                T green = 0f;
                T blue = 0f;
                for (int x = first * T.Count; x < (first + count) * T.Count; x += T.Count)
                {
                    Rgb<T> pixel = Rgb<T>.Load(row, x).Saturate();
                    red += pixel.R;
                    green += pixel.G;
                    blue += pixel.B;
                }

                int cell = 3 * (firstCell + column);
                thumbnail[cell] += FastMath.Sum(red) / (count * T.Count);
                thumbnail[cell + 1] += FastMath.Sum(green) / (count * T.Count);
                thumbnail[cell + 2] += FastMath.Sum(blue) / (count * T.Count);
            }
        }
    }
}
