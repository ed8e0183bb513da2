using System.Buffers.Binary;
using ImageEnhancement.IO.Codecs;
using NetVips;

namespace ImageEnhancement.IO.Jpeg;

/// <param name="Trailer">The number of bytes after the end marker; null if there is no such marker.</param>
/// <param name="IsRefined">False for a progressive picture whose last scans were never written.</param>
internal readonly record struct JpegEnd(int? Trailer, bool IsRefined);

/// <summary>
/// Decides from a JPEG's bytes alone whether all of its pixels are there. A decoder cannot: it paints what is missing grey,
/// and says so only in a warning that libvips mixes with those of every other file and thread.
/// </summary>
internal static class JpegCheck
{
    // Real files have about ten. Each costs a pass over the picture's blocks, however few bytes it has.
    private const int MostScans = 100;

    // A large profile or a depth map takes some hundreds.
    private const int MostSegments = 10_000;

    // Frames from webcams leave out their tables, and mean the standard's. An encoder that does not optimise writes those.
    private static readonly Lazy<HuffmanTable?[]> StandardTables = new(() =>
    {
        using Image colour = Image.Black(1, 1, bands: 3);
        var tables = new HuffmanTable?[8];
        ReadTables(colour.JpegsaveBuffer(keep: Enums.ForeignKeep.None), tables);
        return tables;
    });

    /// <summary>Reads what a TIFF holds once for all its strips.</summary>
    public static HuffmanTable?[] SharedTables(ReadOnlySpan<byte> segments)
    {
        HuffmanTable?[] tables = [.. StandardTables.Value];
        ReadTables(segments, tables);
        return tables;
    }

    /// <summary>Throws unless every pixel is there.</summary>
    /// <param name="file">A JPEG, or a strip of a TIFF.</param>
    /// <param name="checkSize">Sees the width and height before any work is done for them.</param>
    /// <param name="sharedTables">For a strip of a TIFF.</param>
    public static JpegEnd RequireWhole(ReadOnlySpan<byte> file, Action<long, long> checkSize, HuffmanTable?[]? sharedTables = null)
    {
        RequireWithinLimits(file);
        HuffmanTable?[] tables = [.. sharedTables ?? StandardTables.Value];

        JpegFrame? frame = null;
        int restartInterval = 0;
        var segments = new JpegSegments(file);
        while (segments.MoveNext())
        {
            switch (segments.Marker)
            {
                case JpegMarker.HuffmanTables:
                    HuffmanTable.Read(segments.Payload, tables);
                    break;
                case JpegMarker.RestartInterval when segments.Payload.Length >= 2:
                    restartInterval = BinaryPrimitives.ReadUInt16BigEndian(segments.Payload);
                    break;
                case JpegMarker.Scan when frame is null:
                    throw Unreadable.Damaged("its pixels come before its frame header");
                case JpegMarker.Scan when !frame.IsWhole:
                    segments.Rest = new JpegScan(frame, segments.Payload, tables).Walk(segments.Rest, restartInterval);
                    break;
                case var marker when JpegMarker.IsFrame(marker) && frame is null:
                    frame = JpegFrame.Read(marker, segments.Payload);
                    checkSize(frame.Width, frame.Height);
                    break;
            }
        }

        // Arithmetic codes cannot be followed without decoding them, so there only the end marker can vouch.
        // It also tells scans that leave coefficients out from a file that stops between them.
        return segments.HasEnded && frame is { HasEveryMean: true } ? new(segments.Rest.Length, frame.FinishesWhatItStarts)
            : frame is { IsWhole: true, IsArithmetic: false } ? new(Trailer: null, IsRefined: true)
            : throw ScanBits.CutOff();
    }

    /// <summary>Counts before any scan is followed, so that a refusal is quick.</summary>
    private static void RequireWithinLimits(ReadOnlySpan<byte> file)
    {
        int count = 0;
        int scans = 0;
        for (var segments = new JpegSegments(file); segments.MoveNext();)
        {
            scans += segments.Marker == JpegMarker.Scan ? 1 : 0;
            if (scans > MostScans || ++count > MostSegments)
            {
                throw Unreadable.OverLimit(scans > MostScans ? $"{MostScans} scans" : $"{MostSegments} segments");
            }
        }
    }

    private static void ReadTables(ReadOnlySpan<byte> file, HuffmanTable?[] tables)
    {
        for (var segments = new JpegSegments(file); segments.MoveNext();)
        {
            if (segments.Marker == JpegMarker.HuffmanTables)
            {
                HuffmanTable.Read(segments.Payload, tables);
            }
        }
    }
}
