using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>A high-pass filter that cancels slopes, scaled so that its mean size on white noise is the deviation.</summary>
internal interface INoiseMask
{
    static abstract T SizeAt<T>(in Plane<float> plane, int x, int y) where T : struct, ILanes<T>;
}

/// <summary>Immerkær's mask, second differences in both directions. It sees only the finest grain, and so little of the scene.</summary>
internal readonly struct FinestGrain : INoiseMask
{
    [MethodImpl(Inline)]
    public static T SizeAt<T>(in Plane<float> plane, int x, int y) where T : struct, ILanes<T> =>
        T.Abs(Bend<T>(plane[y - 1], x) + Bend<T>(plane[y + 1], x) - Bend<T>(plane[y], x) * 2f) * (QuietBlocks.SigmaPerMeanSize / 6);

    [MethodImpl(Inline)]
    private static T Bend<T>(Row<float> row, int x) where T : struct, ILanes<T> =>
        T.MultiplyAdd(T.Load(row, x), -2f, T.Load(row, x - 1) + T.Load(row, x + 1));
}

/// <summary>A Laplacian over two pixels, which sees about what one level of a pyramid holds.</summary>
internal readonly struct WholeLevel : INoiseMask
{
    private const float RootOfSquaredWeights = 4.472136f;

    [MethodImpl(Inline)]
    public static T SizeAt<T>(in Plane<float> plane, int x, int y) where T : struct, ILanes<T>
    {
        Row<float> row = plane[y];
        T around = T.Load(plane[y - 2], x) + T.Load(plane[y + 2], x) + (T.Load(row, x - 2) + T.Load(row, x + 2));
        return T.Abs(T.MultiplyAdd(T.Load(row, x), -4f, around)) * (QuietBlocks.SigmaPerMeanSize / RootOfSquaredWeights);
    }
}

/// <summary>Judges the noise in a plane from the quietest of a few hundred blocks of the visible scene.</summary>
internal readonly struct QuietBlocks(Job job, Rectangle scene, float quietShare)
{
    /// <summary>√(π/2), for a normal variable.</summary>
    public const float SigmaPerMeanSize = 1.2533141f;

    private const int Width = 16, Height = 8, MostPerSide = 18, Margin = 2;

    // Noise leaves few pixels exactly flat. A block with more of them holds lines or letters.
    private const float FlatShareOfADrawing = 0.6f;

    [MethodImpl(HotLoop)]
    public float Sigma<TMask>(Plane<float> plane) where TMask : struct, INoiseMask
    {
        double acrossScale = (double)plane.Width / job.Width, downScale = (double)plane.Height / job.Height;
        int width = (int)(scene.Width * acrossScale) - 2 * Margin, height = (int)(scene.Height * downScale) - 2 * Margin;
        int across = Math.Min(width / Width, MostPerSide), down = Math.Min(height / Height, MostPerSide);
        if (across < 1 || down < 1)
        {
            return 0;
        }

        Span<float> blocks = stackalloc float[across * down];
        Visibility visibility = job.Visibility;
        int shown = 0, hidden = blocks.Length;
        for (int i = 0; i < blocks.Length; i++)
        {
            int left = (int)(scene.Left * acrossScale) + width * (i % across) / across;
            int top = (int)(scene.Top * downScale) + height * (i / across) / down;
            var block = new Block<TMask>(plane, left + Margin, top + Margin);
            Simd.Run(ref block);
            bool isShown = visibility.Shows((int)(left / acrossScale), (int)(top / downScale))
                && visibility.Shows((int)((left + Width) / acrossScale), (int)((top + Height) / downScale));
            blocks[isShown ? shown++ : --hidden] = block.Sigma / NoiseScale.At(
                job, (int)((left + Width / 2) / acrossScale), (int)((top + Height / 2) / downScale));
        }

        return Quiet(shown > 0 ? blocks[..shown] : blocks);
    }

    private float Quiet(Span<float> blocks)
    {
        // Blown-out areas have no noise and say nothing about the rest. But a picture that is mostly even is clean.
        blocks.Sort();
        int even = blocks.LastIndexOfAnyInRange(0f, Levels.Tiny) + 1, rest = blocks.Length - even;
        return blocks[(int)(Math.Min(even, rest) + quietShare * rest)];
    }

    private struct Block<TMask>(Plane<float> plane, int left, int top) : IKernel where TMask : struct, INoiseMask
    {
        public float Sigma;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            T sum = 0f, flat = 0f;
            for (int y = top; y < top + Height; y++)
            {
                for (int x = left; x < left + Width; x += T.Count)
                {
                    T size = TMask.SizeAt<T>(plane, x, y);
                    sum += size;
                    flat += T.IfLess(size, Levels.Tiny, 1f, 0f);
                }
            }

            Sigma = FastMath.Sum(flat) > FlatShareOfADrawing * Width * Height ? 0 : FastMath.Sum(sum) / (Width * Height);
        }
    }
}
