using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Finds bars and frames: margins of one tone that end in a straight line. Probes walk in from a side until the tone changes,
/// and a border is where most of them stop together. So a caption in a bar does not hide it, and a skyline is not one.
/// </summary>
internal readonly struct Borders(Job job)
{
    private const int Probes = 32;
    private const int AgreeingProbes = 20;

    // The bars beside an upright phone clip in a wide frame take 34% each.
    private const double DeepestShare = 0.4;

    // Compression smears an edge over a block. A thinner border than this weighs nothing, and any noisy picture seems to have one.
    private const int EdgeSlack = 3;
    private const int ThinnestBorder = 4;
    private const float ExactTolerance = 0.01f * Levels.One;
    private const float NoisyTolerance = 3 * Levels.One;
    private const float HiddenTone = -1;

    private readonly PixelRows pixels = new(job.Source, job.Scratch);
    private readonly Visibility visibility = job.Visibility;

    /// <summary>The part of the source inside its borders.</summary>
    public static Rectangle Inside(Job job)
    {
        var borders = new Borders(job);
        Rectangle columns = borders.WithoutSides(new(0, 0, job.Width, job.Height));
        Rectangle rows = borders.WithoutTopAndBottom(columns);

        // Tall bars outvote the sides of a frame until they are gone.
        return rows == columns || columns.Width < job.Width ? rows : borders.WithoutSides(rows);
    }

    private static int ProbeAt(int probe, int length) => (int)((2L * probe + 1) * length / (2 * Probes));

    private Rectangle WithoutSides(Rectangle area)
    {
        int deepest = (int)(area.Width * DeepestShare);
        Walks left = default;
        Walks right = default;
        for (int probe = 0; probe < Probes; probe++)
        {
            int y = area.Top + ProbeAt(probe, area.Height);
            RgbRows row = pixels.Read(y);
            for (int depth = 0; depth <= deepest && left.Step(probe, depth, Tone(row, area.Left + depth, y)); depth++)
            {
            }

            for (int depth = 0; depth <= deepest && right.Step(probe, depth, Tone(row, area.Right - 1 - depth, y)); depth++)
            {
            }
        }

        return Rectangle.FromLTRB(area.Left + left.Border(deepest), area.Top, area.Right - right.Border(deepest), area.Bottom);
    }

    private Rectangle WithoutTopAndBottom(Rectangle area) =>
        Rectangle.FromLTRB(
            area.Left, area.Top + BorderFrom(area, area.Top, 1), area.Right, area.Bottom - BorderFrom(area, area.Bottom - 1, -1));

    [MethodImpl(HotLoop)]
    private int BorderFrom(Rectangle area, int firstRow, int direction)
    {
        int deepest = (int)(area.Height * DeepestShare);
        Walks walks = default;
        int walking = Probes;
        int lastChance = deepest;
        for (int depth = 0; depth <= lastChance; depth++)
        {
            int y = firstRow + direction * depth;
            RgbRows row = pixels.Read(y);
            walking = 0;
            for (int probe = 0; probe < Probes; probe++)
            {
                walking += walks.Step(probe, depth, Tone(row, area.Left + ProbeAt(probe, area.Width), y)) ? 1 : 0;
            }

            // Too few are left to agree on any later line.
            lastChance = walking < AgreeingProbes ? Math.Min(lastChance, depth + EdgeSlack + 1) : lastChance;
        }

        return walks.Border(deepest);
    }

    [MethodImpl(Inline)]
    private float Tone(RgbRows row, int x, int y) => visibility.Shows(x, y) ? Rgb<OneLane>.Load(row, x).Saturate().Luma[0] : HiddenTone;

    [InlineArray(Probes)]
    private struct EachProbe<TItem>
    {
        private TItem first;
    }

    /// <summary>How far each probe of one side gets: through exactly its first tone, and through that tone with some noise.</summary>
    private struct Walks
    {
        private EachProbe<float> tones;
        private EachProbe<int> exact;
        private EachProbe<int> noisy;

        /// <summary>True while the probe goes on.</summary>
        [MethodImpl(Inline)]
        public bool Step(int probe, int depth, float tone)
        {
            tones[probe] = depth == 0 ? tone : tones[probe];
            float change = Math.Abs(tone - tones[probe]);
            exact[probe] += exact[probe] == depth && change <= ExactTolerance ? 1 : 0;
            noisy[probe] += noisy[probe] == depth && change <= NoisyTolerance ? 1 : 0;
            return noisy[probe] > depth;
        }

        public readonly int Border(int deepest) =>
            Math.Max(Agreed(exact, ExactTolerance, deepest), Agreed(noisy, NoisyTolerance, deepest));

        [MethodImpl(HotLoop)]
        private readonly int Agreed(ReadOnlySpan<int> depths, float tolerance, int deepest)
        {
            int border = 0;
            int mostVotes = AgreeingProbes - 1;
            for (int probe = 0; probe < Probes; probe++)
            {
                int depth = depths[probe];
                int votes = 0;
                for (int other = 0; other < Probes && depth >= ThinnestBorder && depth <= deepest; other++)
                {
                    bool stopsHere = depths[other] >= depth && depths[other] <= depth + EdgeSlack;
                    votes += stopsHere && Math.Abs(tones[other] - tones[probe]) <= tolerance ? 1 : 0;
                }

                if (votes > mostVotes)
                {
                    border = depth;
                    mostVotes = votes;
                }
            }

            return border;
        }
    }
}
