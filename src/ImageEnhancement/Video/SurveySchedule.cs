namespace ImageEnhancement;

/// <summary>Says which frames of a stream are to be measured anew. It goes by the stream's own time, never by the clock.</summary>
internal sealed class SurveySchedule
{
    private const int MostFramesApart = 6;

    // How far decisions may have been eased towards old findings. This is six frames at the default rate and response time.
    private const float MostEased = 0.32f;

    // In octaves. Any change of the light that shows is followed from its first frame.
    private const float FaintestChange = 0.02f;

    private Since accepted;
    private Since pending;

    /// <summary>Nothing is remembered until <see cref="Accept"/>.</summary>
    /// <param name="share">How far decisions move in this frame.</param>
    /// <param name="light">The frame's, in octaves.</param>
    public bool IsDue(float share, PerChannel light)
    {
        pending = accepted with { Frames = accepted.Frames + 1, Eased = float.Lerp(accepted.Eased, 1, share) };
        float change = light.DistanceTo(accepted.Light);
        bool isDue = pending.Frames >= MostFramesApart || pending.Eased > MostEased || change > FaintestChange;
        pending = isDue ? new(Frames: 0, Eased: 0, light) : pending;
        return isDue;
    }

    public void Accept() => accepted = pending;

    /// <summary>The last frame that was measured, and its light.</summary>
    private readonly record struct Since(int Frames, float Eased, PerChannel Light);
}
