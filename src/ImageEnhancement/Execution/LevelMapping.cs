using ImageEnhancement.Buffers;
using ImageEnhancement.Vectors;

namespace ImageEnhancement.Execution;

/// <summary>Renders a global curve from Gray8 to Gray8, where it is a plain table of bytes.</summary>
internal static class LevelMapping
{
    public static void Render(Job job, Row<float> curve)
    {
        Row<byte> table = job.Scratch.Take<byte>(Levels.Count);
        for (int level = 0; level < Levels.Count; level++)
        {
            Levels.Store(FastMath.Saturate<OneLane>(curve[level]), table, level);
        }

        job.ForEachBand(new Pass(job, new(table, job.Scratch)));
    }

    private readonly struct Pass(Job job, ByteTable table) : IBandPass
    {
        [MethodImpl(HotLoop)]
        public void Run(Band band)
        {
            foreach (int y in band)
            {
                table.Map(job.Source.Bytes(y), job.Destination.Bytes(y), job.Width);
            }
        }
    }
}
