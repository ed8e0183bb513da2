namespace ImageEnhancement.Buffers;

/// <summary>One row of each channel. For grey all three are the same row, so one kernel serves both.</summary>
[method: MethodImpl(Inline)]
internal readonly struct RgbRows(Row<float> r, Row<float> g, Row<float> b)
{
    public readonly Row<float> R = r;
    public readonly Row<float> G = g;
    public readonly Row<float> B = b;

    public Row<float> this[int channel] { [MethodImpl(Inline)] get => channel == 0 ? R : channel == 1 ? G : B; }

    public static RgbRows Take(Arena scratch, int width, int channels)
    {
        Row<float> first = scratch.TakeRow<float>(width);
        return channels == 1 ? new(first, first, first) : new(first, scratch.TakeRow<float>(width), scratch.TakeRow<float>(width));
    }

    [MethodImpl(Inline)]
    public void CopyTo(RgbRows target, int channels, int start, int end)
    {
        for (int channel = 0; start < end && channel < channels; channel++)
        {
            (this[channel] + start).CopyTo(target[channel] + start, end - start);
        }
    }

    /// <summary>Asks for these very samples.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int x, int step) => (this + -(Padding.PrefetchDistance / sizeof(float))).PrefetchAhead(x, step);

    [MethodImpl(Inline)]
    public void PrefetchAhead(int x, int step)
    {
        R.PrefetchAhead(x, step);
        G.PrefetchAhead(x, step);
        B.PrefetchAhead(x, step);
    }

    [MethodImpl(Inline)]
    public static RgbRows operator +(RgbRows rows, nint samples) => new(rows.R + samples, rows.G + samples, rows.B + samples);
}
