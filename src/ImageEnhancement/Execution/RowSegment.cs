using ImageEnhancement.Buffers;

namespace ImageEnhancement.Execution;

/// <summary>Some pixels of a row to read, and where their result goes. The two may be the same rows.</summary>
/// <param name="Source">Indexed by the place in the whole row.</param>
/// <param name="Destination">The same.</param>
/// <param name="Start">The first pixel.</param>
/// <param name="End">The one after the last.</param>
/// <param name="IsUncached">Whether they lie in a frame's own planes, which a loop should prefetch. Buffers need none of that.</param>
internal readonly record struct RowSegment(RgbRows Source, RgbRows Destination, int Start, int End, bool IsUncached = false)
{
    /// <summary>The source's next row, which a long loop can fetch meanwhile; null if it needs none of that.</summary>
    public RgbRows Upcoming { get; init; }

    /// <summary>For a later loop, which changes what an earlier one has just written.</summary>
    public RowSegment InPlace { [MethodImpl(Inline)] get => this with { Source = Destination, IsUncached = false }; }
}
