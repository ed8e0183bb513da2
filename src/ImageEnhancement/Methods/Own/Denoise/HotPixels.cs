using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Finds a sensor's hot pixels. One is a single sample wide, and often in one channel. Light that came through a lens is neither.
/// </summary>
internal readonly struct HotPixels : IBandPass
{
    // A picture with more points than one in so many pixels has a texture.
    private const int PixelsPerPoint = 200;

    // How far a point must stand out: in deviations of the noise, and in tone unless the picture is darker still.
    private const float LeastOverNoise = 10;
    private const float LeastHeight = 12 * Levels.One;

    // Texture varies with its own brightness, and is seldom twice as bright as everything around it. In luma, a hot blue
    // need not be either, so 4:2:0 goes by sharpness alone.
    private const float MostOfNeighbour = 0.5f;

    // How much of a point's height its highest neighbour has. A camera's colour is smoothed, so one channel may spill further.
    private const float MostSpillOfStar = 0.4f;
    private const float MostSpillOfChannel = 0.2f;
    private const float MostSpillOfWhite = 0.1f;
    private const float MostInOtherChannels = 0.5f;

    // Of the stars in a very sharp picture, a few fall on the middle of a pixel for each that spills.
    private const int WhitePerStar = 4;

    // A drawing has none, and may well have dots.
    private const float LeastNoise = 0.2f * Levels.One;

    private static readonly Kept<Kinds> Surveys = new();

    private readonly Job job;
    private readonly Visibility visibility;
    private readonly float noise;
    private readonly float leastHeight;
    private readonly float mostOfNeighbour;
    private readonly Row<(Point Place, Kinds Kind)> points;
    private readonly Row<int> count;

    private HotPixels(Job job, in Flaws flaws)
    {
        this.job = job;
        visibility = flaws.Scene.VisibilityIn(job);
        noise = flaws.Spectrum.Deviation;
        leastHeight = Math.Max(LeastOverNoise * noise, Math.Min(LeastHeight, 2 * flaws.Tone));
        mostOfNeighbour = job.Source.HasHalfSizeColour ? 1 : MostOfNeighbour;
        points = job.Scratch.Take<(Point, Kinds)>(MostPoints);
        count = job.Scratch.TakeZeroed<int>(1);
        job.ForEachBand(this);
    }

    [Flags]
    private enum Kinds
    {
        None = 0,
        OneChannel = 1,
        White = 2,

        /// <summary>Nearly as sharp as a white one, as stars are in a picture that was shrunk.</summary>
        Star = 4,
    }

    private int MostPoints => job.Pixels / PixelsPerPoint;

    private Span<(Point Place, Kinds Kind)> Points => points.First(count[0] <= MostPoints ? count[0] : 0);

    /// <summary>A step of the job whose source, which has been validated, has none that were looked for.</summary>
    public static Job BeginWithout(Job job, in Flaws flaws, bool looks)
    {
        // They stay where they are, so a video that has none need not be searched in every frame.
        Kinds? recalled = Surveys.Recall(job);
        bool isNoisy = flaws.Spectrum.Deviation > (flaws.IsDeep ? Levels.Tiny : LeastNoise);
        Span<(Point Place, Kinds Kind)> found = looks && isNoisy && recalled != Kinds.None ? new HotPixels(job, flaws).Points : [];
        Kinds hot = Surveys.Keep(job, recalled ?? HotAmong(found));

        return job.BeginLastStep(hot == Kinds.None ? job.Source : Repaired(job, found, hot));
    }

    [MethodImpl(HotLoop)]
    public void Run(Band band)
    {
        var source = new ValueRows(job.Source, band.Scratch);
        Plane<float> values = band.Scratch.TakeRing<float>(job.Width, job.Height, kept: 4, margin: 1);
        int next = 0;
        foreach (int y in band)
        {
            if (IsSurelyWithout(y, job.Source))
            {
                continue;
            }

            for (next = Math.Max(next, y - 1); next <= Math.Min(y + 1, job.Height - 1); next++)
            {
                source.Read(next, values[next]);
                (values[next][-1], values[next][job.Width]) = (values[next][1], values[next][job.Width - 2]);
            }

            (Row<float> above, Row<float> below) = (values[y > 0 ? y - 1 : 1], values[y < job.Height - 1 ? y + 1 : y - 1]);
            Simd.Run(new Search(this, source, above, values[y], below, y));
        }
    }

    /// <summary>White points are hot only if the picture does not show that its lights can be that sharp.</summary>
    private static Kinds HotAmong(Span<(Point Place, Kinds Kind)> found)
    {
        (Kinds kinds, int whiteOverStars) = (Kinds.None, 0);
        foreach ((_, Kinds kind) in found)
        {
            kinds |= kind & Kinds.OneChannel;
            whiteOverStars += kind == Kinds.White ? 1 : kind == Kinds.Star ? -WhitePerStar : 0;
        }

        return whiteOverStars > 0 ? kinds | Kinds.White : kinds;
    }

    private static Frame Repaired(Job job, Span<(Point Place, Kinds Kind)> found, Kinds hot)
    {
        var retouched = new RetouchedFrame(job.Source, job.Scratch);
        foreach ((Point place, Kinds kind) in found)
        {
            if ((kind & hot) != 0)
            {
                retouched.Cover(place);
            }
        }

        return retouched.Frame;
    }

    /// <summary>A pixel that stands out does so in one of its bytes, which is quick to rule out without unpacking them.</summary>
    [MethodImpl(Inline)]
    private bool IsSurelyWithout(int y, in Frame frame) => (frame.IsByteColours || frame.IsLevels) && y > 0 && y < frame.Shape.Height - 1
        && !BytePeaks.MayHaveAny(frame.Bytes(y), frame.Layout.RowBytes, frame.Layout.BytesPerPixel, frame.Stride, leastHeight);

    private bool StandsOut(float value, float neighbour) => neighbour < Math.Min(value - leastHeight, value * mostOfNeighbour);

    [MethodImpl(HotLoop)]
    private void Examine(in ValueRows source, Row<float> above, Row<float> row, Row<float> below, int x, int y)
    {
        Span<float> around = [above[x - 1], above[x], above[x + 1], row[x - 1], row[x + 1], below[x - 1], below[x], below[x + 1]];
        (float highest, float sum) = (0, 0);
        foreach (float value in around)
        {
            (highest, sum) = (Math.Max(highest, value), sum + value);
        }

        float lowestSide = Math.Min(Math.Min(above[x], below[x]), Math.Min(row[x - 1], row[x + 1]));
        float ground = Math.Min((sum - highest) / (around.Length - 1), lowestSide + 2 * noise);
        float height = row[x] - ground;
        float spill = (highest - ground - 2 * noise) / height;
        if (StandsOut(row[x], highest) && spill < MostSpillOfStar && visibility.Shows(x, y))
        {
            bool isOneChannel = source.MiddleRise(x, y) < MostInOtherChannels * height;
            Kinds kind = isOneChannel && spill < MostSpillOfChannel ? Kinds.OneChannel
                : spill < MostSpillOfWhite ? Kinds.White
                : Kinds.Star;
            int index = Interlocked.Increment(ref count[0]) - 1;
            if (index < MostPoints)
            {
                points[index] = (new(x, y), kind);
            }
        }
    }

    private readonly struct Search(HotPixels hot, ValueRows source, Row<float> above, Row<float> row, Row<float> below, int y) : IKernel
    {
        [MethodImpl(HotLoop)]
        public void Run<T>() where T : struct, ILanes<T>, IVector<T>
        {
            int width = hot.job.Width;
            for (int x = 0; x < width; x += T.Count)
            {
                T highest = T.Max(T.Max(T.Load(above, x), T.Load(below, x)), T.Max(T.Load(row, x - 1), T.Load(row, x + 1)));
                T value = T.Load(row, x);
                if (!T.AllLess(T.Min(value - hot.leastHeight, value * hot.mostOfNeighbour) - highest, 0f))
                {
                    ExamineAll(x, Math.Min(x + T.Count, width));
                }
            }
        }

        [MethodImpl(HotLoop)]
        private void ExamineAll(int start, int end)
        {
            for (int x = start; x < end; x++)
            {
                if (hot.StandsOut(row[x], Math.Max(Math.Max(above[x], below[x]), Math.Max(row[x - 1], row[x + 1]))))
                {
                    hot.Examine(source, above, row, below, x, y);
                }
            }
        }
    }
}
