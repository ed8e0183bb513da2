using ImageEnhancement.Buffers;

namespace ImageEnhancement.Statistics;

/// <summary>Planes that are computed a row at a time. Copy one, then start the copy for a band.</summary>
internal interface IValueRows
{
    int Count { get; }

    void Start(Arena scratch);

    /// <summary>Writes row y of a plane. Rows may be skipped, but must not go back, and planes come in order.</summary>
    void Compute(int y, int plane, Row<float> values);
}
