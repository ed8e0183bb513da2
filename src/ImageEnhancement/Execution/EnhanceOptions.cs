namespace ImageEnhancement;

/// <summary>How one call runs. Nothing here changes the result.</summary>
public readonly struct EnhanceOptions
{
    /// <summary>The most threads to use, the calling one included. The default, 0, means one per processor, as does −1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below −1.</exception>
    public int MaxDegreeOfParallelism
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, -1, nameof(MaxDegreeOfParallelism));
            field = value;
        }
    }

    /// <summary>Stops the call at the next row.</summary>
    public CancellationToken CancellationToken { get; init; }
}
