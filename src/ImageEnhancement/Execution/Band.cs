using ImageEnhancement.Buffers;

namespace ImageEnhancement.Execution;

/// <summary>
/// Work on a band of rows. The result must not depend on where bands begin, so that it is the same on any number of threads.
/// </summary>
internal interface IBandPass
{
    void Run(Band band);
}

/// <summary>Consecutive rows for one worker, with scratch that lasts for the band. Enumerating it yields row numbers.</summary>
internal readonly record struct Band(int Top, int Bottom, int Worker, Arena Scratch, CancellationToken Cancellation)
{
    public Enumerator GetEnumerator() => new(Top, Bottom, Cancellation);

    internal struct Enumerator(int top, int bottom, CancellationToken cancellation)
    {
        public int Current { get; private set; } = top - 1;

        [MethodImpl(Inline)]
        public bool MoveNext()
        {
            cancellation.ThrowIfCancellationRequested();
            return ++Current < bottom;
        }
    }
}
