using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Filters;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>Which coefficients of a block's DCT are averaged.</summary>
internal enum BlockPower
{
    /// <summary>The slow ones that are in no band. Blocks are chosen by these, so that the choice does not bias what is read.</summary>
    Activity,
    Low,
    Middle,
    High,
    Finest,

    /// <summary>The fast ones that are constant along the rows.</summary>
    AlongRows,
    AlongColumns,
}

/// <summary>Up to some fifteen hundred blocks of 8 × 8 samples from the visible scene, as the power in bands of their DCT.</summary>
internal readonly struct SampledBlocks
{
    public const int Side = Dct.Size;

    private const int MostAcross = 80;
    private const int Powers = (int)BlockPower.AlongColumns + 1;

    // Noise leaves few squares of four samples exactly flat. A block with more of them holds a drawing, or is clipped.
    private const float MostFlatSquares = 0.6f * (Side - 1) * (Side - 1);

    // The sum of fourth powers over the squared sum of the second. Noise gives about 0.05, in its squares and in its coefficients.
    private const float MostPeakednessOfSquares = 0.14f;
    private const float MostPeakednessOfCoefficients = 0.09f;

    // The power that each coefficient belongs to, what undoes the scale of the transform, and its share in that power.
    private static readonly (BlockPower Power, float Scale, float Share)[] Coefficients = Weighed();

    private readonly Plane<float> powers;

    [MethodImpl(HotLoop)]
    public SampledBlocks(Job job, in Strips strips)
    {
        (SceneArea scene, int step) = (strips.Area, strips.Step);
        (int start, int width) = (Parts.Covering(scene.Bounds.Left, step), scene.Bounds.Width / step - Side - 2);
        int across = Math.Clamp(width / Side, 0, MostAcross);
        Row<Row<float>> blocks = job.Scratch.Take<Row<float>>(across * strips.Count);
        powers = job.Scratch.TakePlane<float>(across * strips.Count, Powers + 3);
        (Visibility visibility, var noiseLeft) = (scene.VisibilityIn(job), new NoiseMap(job.NoiseScales, step: 1));
        Row<int> lefts = job.Scratch.Take<int>(across);
        for (int column = 0; column < across; column++)
        {
            // Off the grid of a JPEG, whose own blocks have lost their noise.
            lefts[column] = start + 2 + (Parts.Start(column, across, width) & -4);
        }

        for (int pass = 0; pass < 2 && Count == 0; pass++, visibility = default)
        {
            // Many sources leave the fourth byte at zero without meaning it as alpha, so a second pass takes every block.
            for (int strip = 0; strip < strips.Count; strip++)
            {
                (int top, int size) = (strips.Top(strip), Side * step - 1);
                foreach (int left in lefts.First(across))
                {
                    if (visibility.Shows(left * step, top) && visibility.Shows(left * step + size, top + size))
                    {
                        // Its noise is scaled to that of a single frame.
                        float scale = 1 / noiseLeft.At(left * step + size / 2, top + size / 2);
                        powers[0][Count] = scale * scale;
                        blocks[Count++] = strips.Plane[strip * Strips.Height] + left;
                    }
                }
            }
        }

        Simd.Run(new Transform(blocks, strips.Plane.Stride, job.Scratch.Take<float>(Side * Side * Padding.Block), powers, Count));
    }

    public int Count { get; }

    /// <summary>The mean of each block.</summary>
    public Row<float> Tones => powers[Powers];

    /// <summary>1 for a block that can show no noise, and otherwise 0.</summary>
    public Row<float> AreEven => powers[Powers + 1];

    /// <summary>1 for a block that is ruled by a point or a fine pattern, whose bands may be as even as those of noise.</summary>
    public Row<float> ArePeaked => powers[Powers + 2];

    /// <summary>As a variance of white noise.</summary>
    public Row<float> this[BlockPower power] { [MethodImpl(Inline)] get => powers[(int)power]; }

    private static (BlockPower, float, float)[] Weighed()
    {
        // Stripes lie on the axes, which are therefore in no band.
        static BlockPower PowerOf(int down, int across) => (down, across, float.Hypot(down, across)) switch
        {
            ( >= 5, 0, _) => BlockPower.AlongRows,
            (0, >= 5, _) => BlockPower.AlongColumns,
            (_, _, >= 6.6f) => BlockPower.Finest,
            (_, _, >= 4.6f) => BlockPower.High,
            (1, 1, _) or (2, 2, _) => BlockPower.Low,
            (1, 3, _) or (3, 1, _) or (3, 3, _) or (2, 4, _) or (4, 2, _) => BlockPower.Middle,
            _ => BlockPower.Activity,
        };

        var all = new (BlockPower Power, float Scale, float Share)[Side * Side];
        Span<int> counts = stackalloc int[Powers];
        for (int i = 1; i < all.Length; i++)
        {
            all[i].Power = PowerOf(i / Side, i % Side);
            counts[(int)all[i].Power]++;
        }

        for (int i = 1; i < all.Length; i++)
        {
            all[i].Scale = 1 / (Dct.SquaredGain(i / Side) * Dct.SquaredGain(i % Side));
            all[i].Share = 1f / counts[(int)all[i].Power];
        }

        return all;
    }

    /// <summary>The first row of the powers comes with the factor for each block.</summary>
    private readonly struct Transform(Row<Row<float>> blocks, int stride, Row<float> samples, Plane<float> powers, int count) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            for (int x = 0; x < count; x += T.Count)
            {
                Gather<T>(x);
                JudgeSquares<T>(x);
                for (int line = 0; line < 2 * Side; line++)
                {
                    bool isRow = line < Side;
                    Forward<T>(samples + T.Count * (isRow ? Side * line : line - Side), T.Count * (isRow ? 1 : Side));
                }

                T factor = T.Load(powers[0], x);
                for (int power = 0; power < Powers; power++)
                {
                    T.Store(0f, powers[power], x);
                }

                T.Store(Sample<T>(0) * (1f / (Side * Side)), powers[Powers], x);
                (T second, T fourth) = (0f, 0f);
                for (int i = 1; i < Side * Side; i++)
                {
                    (BlockPower band, float scale, float share) = Coefficients[i];
                    T coefficient = Sample<T>(i);
                    T power = coefficient * coefficient * scale;
                    (second, fourth) = (second + power, T.MultiplyAdd(power, power, fourth));
                    T.Store(T.MultiplyAdd(power, factor * share, T.Load(powers[(int)band], x)), powers[(int)band], x);
                }

                Row<float> arePeaked = powers[Powers + 2];
                T.Store(T.IfLess(second * second * MostPeakednessOfCoefficients, fourth, 1f, T.Load(arePeaked, x)), arePeaked, x);
            }
        }

        [MethodImpl(HotLoop)]
        private static void Forward<T>(Row<float> line, int stride) where T : struct, ILanes<T>
        {
            Strided.Load(line, stride, out T x0, out T x1, out T x2, out T x3);
            Strided.Load(line + 4 * stride, stride, out T x4, out T x5, out T x6, out T x7);
            Dct.Forward(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
            Strided.Store(x0, x1, x2, x3, line, stride);
            Strided.Store(x4, x5, x6, x7, line + 4 * stride, stride);
        }

        /// <summary>Gives each block a lane of its own.</summary>
        [MethodImpl(HotLoop)]
        private void Gather<T>(int first) where T : struct, ILanes<T>
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                (Row<float> from, Row<float> to) = (blocks[Math.Min(first + lane, count - 1)], samples + lane);
                for (int y = 0; y < Side; y++, from += stride, to += Side * T.Count)
                {
                    Strided.Store<OneLane>(from[0], from[1], from[2], from[3], to, T.Count);
                    Strided.Store<OneLane>(from[4], from[5], from[6], from[7], to + 4 * T.Count, T.Count);
                }
            }
        }

        [MethodImpl(Inline)]
        private T Sample<T>(int index) where T : struct, ILanes<T> => T.Load(samples, index * T.Count);

        [MethodImpl(Inline)]
        private void JudgeSquares<T>(int x) where T : struct, ILanes<T>
        {
            (T flat, T second, T fourth) = (0f, 0f, 0f);
            for (int square = 0; square < (Side - 1) * (Side - 1); square++)
            {
                int i = square + square / (Side - 1);
                T upper = Sample<T>(i) - Sample<T>(i + 1);
                T lower = Sample<T>(i + Side) - Sample<T>(i + Side + 1);
                T power = (upper - lower) * (upper - lower);
                flat += T.IfLess(power, Levels.Tiny * Levels.Tiny, 1f, 0f);
                (second, fourth) = (second + power, T.MultiplyAdd(power, power, fourth));
            }

            T.Store(T.IfLess(MostFlatSquares, flat, 1f, 0f), powers[Powers + 1], x);
            T.Store(T.IfLess(second * second * MostPeakednessOfSquares, fourth, 1f, 0f), powers[Powers + 2], x);
        }
    }
}
