using System.Numerics;

namespace ImageEnhancement;

/// <summary>
/// The histogram of the square patch around each pixel of a row, within one upright strip of the picture. Each column's
/// histogram slides down by one pixel a row, and each patch's slides right by one column a pixel.
/// </summary>
internal struct PatchHistograms<TCount>(Plane<byte> levels, int radius, int stripWidth, Arena scratch) where TCount : unmanaged, IBinaryInteger<TCount>
{
    private readonly Row<TCount> columns = scratch.Take<TCount>((stripWidth + 2 * radius) * Levels.Count);
    private readonly Row<byte> columnTops = scratch.TakeRow<byte>(stripWidth + 2 * radius);
    private readonly Row<Row<byte>> rows = scratch.Take<Row<byte>>(2 * radius + 1);
    private int left, width;

    /// <summary>256 counts for each pixel, then one spare histogram, so that reading on from any level is safe.</summary>
    public Row<TCount> Histograms { get; } = scratch.Take<TCount>((stripWidth + 1) * Levels.Count);

    /// <summary>For each pixel, how many levels the brightest of its patch lies above it.</summary>
    public Row<byte> Headroom { get; } = scratch.TakeRow<byte>(stripWidth);

    private readonly int ColumnCount { [MethodImpl(Inline)] get => width + 2 * radius; }

    /// <summary>Makes ready to move to row <paramref name="top"/>, and then down row by row.</summary>
    [MethodImpl(HotLoop)]
    public void StartStrip(int stripLeft, int pixels, int top)
    {
        (left, width) = (stripLeft, pixels);
        columns.First(ColumnCount * Levels.Count).Clear();
        for (int y = top - radius - 1; y < top + radius; y++)
        {
            Row<byte> row = RowOf(y);
            for (int x = 0; x < ColumnCount; x++)
            {
                columns[x * Levels.Count + row[x]]++;
            }
        }
    }

    [MethodImpl(HotLoop)]
    public readonly void MoveTo(int y)
    {
        Row<byte> leaving = RowOf(y - radius - 1), entering = RowOf(y + radius);
        Row<TCount> column = columns;
        for (int x = 0, end = ColumnCount; x < end; x++, column += Levels.Count)
        {
            column[leaving[x]]--;
            column[entering[x]]++;
        }

        FindHeadroom(y);
        Simd.Run(new Slide(columns.As<float>(), Histograms.As<float>(), 2 * radius, width));
    }

    [MethodImpl(Inline)]
    private static ref Vector<byte> Bytes(Row<byte> row, int x) => ref (row + x).As<Vector<byte>>()[0];

    [MethodImpl(Inline)]
    private readonly Row<byte> RowOf(int y) => levels.Mirrored(y) + (left - radius);

    [MethodImpl(Inline)]
    private readonly void FindHeadroom(int y)
    {
        int side = 2 * radius + 1;
        for (int i = 0; i < side; i++)
        {
            rows[i] = RowOf(y - radius + i);
        }

        for (int x = 0; x < ColumnCount; x += Vector<byte>.Count)
        {
            Vector<byte> top = default;
            for (int i = 0; i < side; i++)
            {
                top = Vector.Max(top, Bytes(rows[i], x));
            }

            Bytes(columnTops, x) = top;
        }

        for (int x = 0; x < width; x += Vector<byte>.Count)
        {
            Vector<byte> top = default;
            for (int i = 0; i < side; i++)
            {
                top = Vector.Max(top, Bytes(columnTops, x + i));
            }

            Bytes(Headroom, x) = top - Bytes(rows[radius], x + radius);
        }
    }

    // No count overflows, so several can share a 32-bit lane.
    private readonly struct Slide(Row<float> columns, Row<float> patches, int span, int width) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            int pitch = Levels.Count * Unsafe.SizeOf<TCount>() / sizeof(float), ahead = span * pitch;
            for (int lane = 0; lane < pitch; lane += T.Count)
            {
                Row<float> column = columns + lane, patch = patches + lane;
                T sum = 0f;
                for (int offset = 0; offset < ahead; offset += pitch)
                {
                    sum = T.AddIntegers(sum, T.Load(column, offset));
                }

                Row<float> entering = column + ahead;
                for (int offset = 0, end = width * pitch; offset < end; offset += pitch)
                {
                    T added = T.Load(entering, offset);
                    T.Store(T.AddIntegers(sum, added), patch, offset);
                    sum = T.AddIntegers(sum, T.SubtractIntegers(added, T.Load(column, offset)));
                }
            }
        }
    }
}
