namespace ImageEnhancement;

/// <summary>The deviation of the noise in the three finest levels of each plane, judged from the quietest parts of the picture.</summary>
internal readonly struct NoiseLevels(Row<float> sigmas)
{
    public const int LevelCount = 3;

    private const int BlockWidth = 16, BlockHeight = 4, MostBlocksPerSide = 18;
    private const double QuietShare = 0.3;

    private const float SlowestFall = 0.6f, LeastNoiseShare = 0.5f;

    /// <summary>Of luma at full size.</summary>
    public float Luma => sigmas[0];

    /// <summary>By plane, and by level counted from that plane's finest.</summary>
    public float this[int plane, int step] => sigmas[plane * LevelCount + step];

    public static NoiseLevels Of(Job job, LumaChromaPyramids planes)
    {
        Row<float> sigmas = job.Scratch.Take<float>(job.Channels * LevelCount);
        for (int plane = 0; plane < job.Channels; plane++)
        {
            Span<float> steps = (sigmas + plane * LevelCount).First(LevelCount);
            for (int step = 0; step < LevelCount; step++)
            {
                steps[step] = Estimate(planes.Level(job, plane, LumaChromaPyramids.FirstLevel(plane) + step));
            }

            DiscountDetail(steps, isLuma: plane == 0);
        }

        job.Settle(sigmas.First(job.Channels * LevelCount));
        return new(sigmas);
    }

    /// <summary>Noise falls from each level to the next and detail does not, so an estimate that fails to fall has met detail.</summary>
    private static void DiscountDetail(Span<float> steps, bool isLuma)
    {
        // Compression leaves colour noise in blotches, which fall slowly too, and lost colour detail is hard to see.
        if (isLuma)
        {
            steps[0] = Math.Max(float.Sqrt(Math.Max(steps[0] * steps[0] - steps[1] * steps[1], 0)), LeastNoiseShare * steps[0]);
        }

        for (int step = 1; step < LevelCount; step++)
        {
            steps[step] = Math.Min(steps[step], SlowestFall * steps[step - 1]);
        }
    }

    [MethodImpl(HotLoop)]
    private static float Estimate(Plane<float> plane)
    {
        int across = Math.Min((plane.Width - 2) / BlockWidth, MostBlocksPerSide), down = Math.Min((plane.Height - 2) / BlockHeight, MostBlocksPerSide);
        if (across < 1 || down < 1)
        {
            return 0;
        }

        Span<float> blocks = stackalloc float[across * down];
        for (int row = 0; row < down; row++)
        {
            int top = (plane.Height - 2) * row / down;
            for (int column = 0; column < across; column++)
            {
                var block = new BlockNoise(plane, (plane.Width - 2) * column / across, top);
                Simd.Run(ref block);
                blocks[row * across + column] = block.Sigma;
            }
        }

        // Blown-out areas have no noise and say nothing about the rest. But a picture that is mostly even is clean.
        blocks.Sort();
        int even = blocks.LastIndexOfAnyInRange(0f, Levels.Tiny) + 1, rest = blocks.Length - even;
        return blocks[(int)(Math.Min(even, rest) + QuietShare * rest)];
    }

    /// <summary>Immerkær's estimate: second differences in both directions cancel slopes and upright edges, and leave noise.</summary>
    private struct BlockNoise(Plane<float> plane, int left, int top) : IKernel
    {
        public float Sigma;

        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            // The mask multiplies the deviation by 6, and a normal variable's mean size is √(2/π) of its deviation.
            const float SigmaPerSum = 1.2533141f / 6 / (BlockWidth * BlockHeight);
            T sum = 0f;
            for (int x = left; x < left + BlockWidth; x += T.Count)
            {
                T above = Bend<T>(plane[top], x), middle = Bend<T>(plane[top + 1], x);
                for (int y = top + 2; y < top + 2 + BlockHeight; y++)
                {
                    T below = Bend<T>(plane[y], x);
                    (sum, above, middle) = (sum + T.Abs(above + below - middle * 2f), middle, below);
                }
            }

            Sigma = FastMath.Sum(sum) * SigmaPerSum;
        }

        [MethodImpl(Inline)]
        private static T Bend<T>(Row<float> row, int x) where T : struct, ILanes<T> => T.Load(row, x) + T.Load(row, x + 2) - T.Load(row, x + 1) * 2f;
    }
}
