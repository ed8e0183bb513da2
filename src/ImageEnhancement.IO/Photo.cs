using ImageEnhancement.IO.Codecs;
using ImageEnhancement.IO.Colour;
using ImageEnhancement.IO.Metadata;
using ImageEnhancement.IO.Saving;

namespace ImageEnhancement.IO;

/// <summary>
/// An upright photo at its file's own depth, with its alpha, colour profile and metadata. It is immutable and thread-safe.
/// </summary>
public sealed class Photo
{
    private const string StreamName = "The stream";

    private readonly Raster raster;
    private readonly PhotoMetadata metadata;

    internal Photo(Raster raster, PhotoMetadata metadata)
    {
        this.raster = raster;
        this.metadata = metadata;
    }

    /// <summary>Pixels in a row, after orientation.</summary>
    public int Width => raster.Width;

    /// <summary>The number of rows, after orientation.</summary>
    public int Height => raster.Height;

    /// <summary>1 for grey, 3 for colour. Alpha is not counted.</summary>
    public int Channels => raster.Channels;

    /// <summary>Whether there is an alpha channel.</summary>
    public bool HasAlpha => raster.HasAlpha;

    /// <summary>How the samples are stored.</summary>
    public SampleDepth Depth => raster.Depth;

    /// <summary>
    /// What the file held that no saved copy will, such as a motion photo's video. Each is a phrase for a person to read.
    /// </summary>
    public IReadOnlyList<string> LeftOut => metadata.LeftOut.AsReadOnly();

    /// <summary>How the file was short of whole, though not so far as to be refused. Each is a phrase for a person to read.</summary>
    public IReadOnlyList<string> Warnings => metadata.Warnings.AsReadOnly();

    /// <summary>Reads JPEG, PNG, TIFF, WebP, BMP, GIF or AVIF, and HEIC with its package, whatever the file's extension says.</summary>
    /// <exception cref="PhotoException">
    /// The file is cut off, damaged, of another kind, over the limit, or has pages and none was chosen.
    /// </exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Photo Load(string path, LoadOptions? options = null)
    {
        using FileStream file = File.OpenRead(path);
        return PhotoReader.Open(file, path, options ?? new()).Decode();
    }

    /// <summary>Reads a photo from the rest of a stream, which need not be seekable and is left open.</summary>
    /// <exception cref="PhotoException">
    /// The data is cut off, damaged, of another kind, over the limit, or has pages and none was chosen.
    /// </exception>
    public static Photo Load(Stream stream, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return PhotoReader.Open(stream, NameOf(stream), options ?? new()).Decode();
    }

    /// <summary>Makes an opaque photo, without metadata, from a copy of a picture.</summary>
    /// <exception cref="ArgumentException">A sample is NaN or outside −1..2.</exception>
    public static Photo FromPlanarImage(PlanarImage image, SampleDepth depth = SampleDepth.EightBit)
    {
        ArgumentNullException.ThrowIfNull(image);
        return new(Raster.From(image, Checked(depth)), new PhotoMetadata());
    }

    /// <summary>A copy of the colour as floats, without alpha.</summary>
    public PlanarImage ToPlanarImage() => raster.ToPlanarImage();

    /// <summary>The same photo at another depth. Deepen before enhancing, to keep the precision that enhancing adds.</summary>
    /// <exception cref="ArgumentException">A float sample is NaN or outside −1..2.</exception>
    public Photo WithDepth(SampleDepth depth) => new(raster.WithDepth(Checked(depth)), metadata);

    /// <summary>An enhanced copy, with the same depth, alpha and metadata. Our own methods give it one look whatever its profile.</summary>
    /// <exception cref="ArgumentException">A float sample is NaN or outside −1..2.</exception>
    public Photo Enhance(IEnhancer enhancer, EnhanceOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(enhancer);
        Photo encoded = GammaEncoded();
        return new(encoded.EnhanceInto(Raster.Like(encoded.raster), enhancer, options), encoded.metadata);
    }

    /// <summary>
    /// All that saving in a format would leave out: <see cref="LeftOut"/>, and the metadata that the format cannot hold.
    /// What <see cref="SaveOptions.StripMetadata"/> removes on request is not listed.
    /// </summary>
    public IReadOnlyList<string> LeftOutOf(PhotoFormat format, SaveOptions? options = null) =>
        MetadataFit.For(metadata, format, options?.StripMetadata ?? false).LeftOut.AsReadOnly();

    /// <summary>Writes the format that the extension names. The file appears whole or not at all.</summary>
    /// <exception cref="PhotoException">The extension names no format that can be written, or the format cannot hold the photo.</exception>
    /// <exception cref="IOException">The file cannot be written, or exists and may not be replaced.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new();
        PhotoFormat format = PhotoFormats.FromPath(path)
            ?? throw new PhotoException(path, "the name must end in .jpg, .png, .tif, .webp or .bmp.");
        AtomicFile.Write(path, PhotoWriter.Encode(raster, metadata, format, path, options), options.Overwrite);
    }

    /// <summary>Writes to a stream, which need not be seekable and is left open.</summary>
    /// <exception cref="PhotoException">The format cannot hold the photo.</exception>
    public void Save(Stream stream, PhotoFormat format, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(PhotoWriter.Encode(raster, metadata, format, NameOf(stream), options ?? new()));
    }

    /// <summary>This photo as the methods need it. Only a PNG of linear light is not so already.</summary>
    internal Photo GammaEncoded()
    {
        (Raster samples, PhotoMetadata tags) = LinearLight.Encoded(raster, metadata);
        return new(samples, tags);
    }

    /// <summary>For the only owner of a gamma-encoded photo, which saves a copy of it.</summary>
    internal void EnhanceInPlace(IEnhancer enhancer, EnhanceOptions options) => EnhanceInto(raster, enhancer, options);

    private static string NameOf(Stream stream) => (stream as FileStream)?.Name ?? StreamName;

    private static SampleDepth Checked(SampleDepth depth) =>
        Enum.IsDefined(depth) ? depth : throw new ArgumentOutOfRangeException(nameof(depth), depth, "There is no such depth.");

    private Raster EnhanceInto(Raster result, IEnhancer enhancer, EnhanceOptions options) =>
        Enhancers.ExpectsSrgb(enhancer) && SrgbDetour.For(metadata.Icc, raster) is { } detour
            ? detour.Enhance(raster, result, enhancer, options)
            : raster.EnhanceInto(result, enhancer, options);
}
