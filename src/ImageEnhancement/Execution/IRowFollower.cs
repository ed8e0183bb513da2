using ImageEnhancement.Buffers;

namespace ImageEnhancement.Execution;

/// <summary>Follows a pass down its rows. Each band works on its own copy.</summary>
internal interface IRowFollower
{
    /// <summary>Takes what the band needs from its scratch.</summary>
    void Start(Arena scratch);

    /// <summary>Prepares the neighbourhoods of a row. Rows come in order.</summary>
    void MoveTo(int y);
}
