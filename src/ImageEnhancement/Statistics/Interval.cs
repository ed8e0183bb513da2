namespace ImageEnhancement.Statistics;

internal readonly record struct Interval(float Low, float High)
{
    public float Width => High - Low;

    public Interval Widened(float margin) => new(Low - margin, High + margin);
}
