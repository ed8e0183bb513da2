namespace ImageEnhancement.Cli.Video;

/// <summary>
/// Gives every frame a later time than the one before. Where a clip's times repeat or go back, FFmpeg crowds the frames one tick
/// apart, and a player would never show them.
/// </summary>
internal sealed class FrameClock(double usualGap)
{
    // A tick of FFmpeg's NUT stream is at most 1/48,000 of a second.
    private const double Crowded = 1.5 / 48_000;

    // A few crowded frames are stray times, after which the clip's own are right again. More mean that its times have restarted.
    private const int MostStrays = 3;

    private double? lastGiven;
    private double last;
    private double offset;
    private int crowded;

    /// <summary>Both are in seconds.</summary>
    public (double Time, double SinceLast) Next(double given)
    {
        double gap = given - lastGiven ?? 0;
        double time = given;
        if (lastGiven is not null && gap < Crowded)
        {
            time = last + usualGap;
            crowded++;
        }
        else if (lastGiven is not null)
        {
            offset = crowded > MostStrays ? last + usualGap - given : offset;
            time = Math.Max(given + offset, last + Math.Min(gap, usualGap / 2));
            crowded = 0;
        }

        double sinceLast = lastGiven is null ? 0 : time - last;
        lastGiven = given;
        last = time;
        return (time, sinceLast);
    }
}
