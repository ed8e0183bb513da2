using System.Buffers.Binary;
using ImageEnhancement.IO.Codecs;
using NetVips;

namespace ImageEnhancement.IO.Jpeg;

/// <summary>
/// Decides from a JPEG's bytes alone whether all of its pixels are there. A decoder cannot: it paints what is missing grey,
/// and says so only in a warning that libvips mixes with those of every other file and thread.
/// </summary>
internal static class JpegCheck
{
    // Real files have about ten. Each costs a pass over the picture's blocks, however few bytes it has.
    private const int MostScans = 1000;

    // Frames from webcams leave out their tables, and mean the standard's. An encoder that does not optimise writes those.
    private static readonly Lazy<HuffmanTable?[]> StandardTables = new(() =>
    {
        using Image colour = Image.Black(1, 1, bands: 3);
        var tables = new HuffmanTable?[8];
        ReadTables(colour.JpegsaveBuffer(keep: Enums.ForeignKeep.None), tables);
        return tables;
    });

    /// <summary>
    /// Throws unless the picture is whole. Returns the number of bytes after its end marker, or null if it lacks that marker.
    /// </summary>
    /// <param name="file">A JPEG, or a strip of a TIFF.</param>
    /// <param name="checkSize">Sees the width and height before any work is done for them.</param>
    /// <param name="sharedTables">What a TIFF holds once for all its strips.</param>
    public static int? RequireWhole(ReadOnlySpan<byte> file, Action<long, long> checkSize, ReadOnlySpan<byte> sharedTables = default)
    {
        HuffmanTable?[] tables = [.. StandardTables.Value];
        ReadTables(sharedTables, tables);

        JpegFrame? frame = null;
        int restartInterval = 0, scans = 0;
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
                case JpegMarker.Scan when frame is null || ++scans > MostScans:
                    throw Unreadable.Damaged(frame is null ? "its pixels come before its frame header" : $"it has over {MostScans} scans");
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
        return frame is not { IsWhole: true } || (frame.IsArithmetic && !segments.HasEnded) ? throw ScanBits.CutOff()
            : segments.HasEnded ? segments.Rest.Length
            : null;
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
