using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>The one way through tone, once each pixel has its gain. Steps that would change nothing are passed over.</summary>
/// <param name="settings">What to do.</param>
/// <param name="gains">Of each pixel of a row.</param>
/// <param name="tones">From <see cref="ToneRows.TakeTones"/>.</param>
/// <param name="clamps">Whether the pixels may lie outside 0..1.</param>
internal readonly struct ToneLoops(ToneSettings settings, Row<float> gains, Row<float> tones, bool clamps = false)
{
    private readonly bool exposes = settings is not { Exposure: 0, Highlights: 0, Shadows: 0, Saturation: 1 };
    private readonly LevelPoints points = new(settings, clamps);
    private readonly Exposure exposure = new(settings);
    private readonly Finish finish = new(settings);

    [MethodImpl(HotLoop)]
    public void Run(in RowSegment segment)
    {
        (RgbRows source, RgbRows destination, int start, int end, bool isUncached) = segment;
        for (int x = start; x < end; x += ToneRows.Length)
        {
            var rows = new ToneRows(tones, destination + x, Math.Min(ToneRows.Length, end - x));
            if (points.ChangesAnything)
            {
                points.Run(segment with { Start = x, End = x + rows.Count });
                rows.Read(rows.Colours, isUncached: false);
            }
            else
            {
                rows.Read(source + x, isUncached);
            }

            if (exposes)
            {
                RgbRows upcoming = isUncached ? rows.Colours + ToneRows.Length : segment.Upcoming.R.IsNull ? default : segment.Upcoming + x;
                exposure.Run(rows, gains + x, upcoming);
            }

            // Only this can take a channel out of 0..1, and the later steps must see it cut off.
            if (settings.Saturation > 1)
            {
                default(Finish).Run(rows);
                rows.Read(rows.Colours, isUncached: false);
            }

            if (settings.Contrast != 1)
            {
                Simd.RunFormula(new SCurve(settings.Contrast, rows));
            }

            finish.Run(rows);
        }
    }
}
