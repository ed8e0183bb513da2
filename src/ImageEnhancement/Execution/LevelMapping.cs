using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

/// <summary>Renders a global curve from Gray8 to Gray8, where it is a plain table of bytes.</summary>
internal static class LevelMapping
{
    public static void Render(Job job, Row<float> curve)
    {
        Row<float> table = job.Scratch.TakeRow<float>(Levels.Count);
        for (int level = 0; level < Levels.Count; level++)
        {
            table[level] = Levels.NearestInLowByte(FastMath.Saturate<OneLane>(curve[level]), Levels.Top)[0];
        }

        job.ForEachBand(new Pass(job, table));
    }

    private readonly struct Pass(Job job, Row<float> table) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                Simd.Run(new Kernel(job.Source.Bytes(y), job.Destination.Bytes(y), job.Width, table));
            }
        }
    }

    private readonly struct Kernel(Row<byte> source, Row<byte> destination, int width, Row<float> table) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            Map<T>(0, width & -Padding.Block);
            Map<OneLane>(width & -Padding.Block, width);
        }

        [MethodImpl(Inline)]
        private void Map<T>(int start, int end) where T : struct, ILanes<T>, IVector<T>
        {
            Row<byte> from = source;
            Row<byte> to = destination;
            Row<float> levels = table;
            for (int x = start; x < end; x += T.Count)
            {
                T.StoreLowBytes(T.Lookup(levels, T.ToInteger(T.Load(from, x))), to, x);
            }
        }
    }
}
