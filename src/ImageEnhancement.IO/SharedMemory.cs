using System.Runtime.InteropServices;

namespace ImageEnhancement.IO;

/// <summary>
/// Bytes off the GC heap, which are freed when their last user lets go, or else by the collector. A large array would stay until
/// the next full collection, and count against a server's heap limit. Its only users are <see cref="Raster"/>s.
/// </summary>
internal sealed unsafe partial class SharedMemory
{
    private const int HugePage = 2 * 1024 * 1024;
    private const int CacheLine = 64;
    private const int UseHugePages = 14;

    private readonly int length;
    private int users;

    public SharedMemory(int length)
    {
        // Touching a photo's memory for the first time in pages of 4 kB can take as long as decoding it.
        bool wantsHugePages = OperatingSystem.IsLinux() && length >= 2 * HugePage;
        Address = (nint)NativeMemory.AlignedAlloc((nuint)length, wantsHugePages ? HugePage : (nuint)CacheLine);
        if (wantsHugePages)
        {
            _ = Advise(Address, (nuint)length, UseHugePages);
        }

        this.length = length;
        users = 1;
        GC.AddMemoryPressure(length);
    }

    ~SharedMemory()
    {
        if (Interlocked.Exchange(ref users, 0) > 0)
        {
            Free();
        }
    }

    public nint Address { get; }

    /// <summary>Valid until the caller's <see cref="Release"/>, which also keeps the collector away until then.</summary>
    public Span<byte> Bytes => new((void*)Address, length);

    /// <summary>For someone who is a user already.</summary>
    public SharedMemory AddUser()
    {
        // Only code that runs in a finalizer can find it freed.
        ObjectDisposedException.ThrowIf(Volatile.Read(ref users) <= 0, typeof(Photo));
        Interlocked.Increment(ref users);
        return this;
    }

    public void Release()
    {
        if (Interlocked.Decrement(ref users) == 0)
        {
            Free();
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);

    private void Free()
    {
        NativeMemory.AlignedFree((void*)Address);
        GC.RemoveMemoryPressure(length);
    }
}
