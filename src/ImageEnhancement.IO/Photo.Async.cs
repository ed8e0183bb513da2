using ImageEnhancement.IO.Codecs;
using ImageEnhancement.IO.Saving;

namespace ImageEnhancement.IO;

// The codecs run on the thread pool, so that a window's thread never waits for them.
public sealed partial class Photo
{
    /// <inheritdoc cref="Load(string, LoadOptions?)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static async Task<Photo> LoadAsync(string path, LoadOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0, useAsync: true);
        return await LoadAsync(file, path, options, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="Load(Stream, LoadOptions?)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Task<Photo> LoadAsync(Stream stream, LoadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return LoadAsync(stream, NameOf(stream), options, cancellationToken);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    /// <exception cref="OperationCanceledException">This token or that of the options was cancelled. Nothing is written.</exception>
    public Task SaveAsync(string path, SaveOptions? options = null, CancellationToken cancellationToken = default) =>
        SaveAsync(FormatOf(path), path, options ?? new(), WriteFile, cancellationToken);

    /// <inheritdoc cref="Save(Stream, PhotoFormat, SaveOptions?)"/>
    /// <exception cref="OperationCanceledException">This token or that of the options was cancelled.</exception>
    public Task SaveAsync(Stream stream, PhotoFormat format, SaveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ValueTask Write(byte[] content, string name, SaveOptions linked) => stream.WriteAsync(content, linked.CancellationToken);
        return SaveAsync(format, NameOf(stream), options ?? new(), Write, cancellationToken);
    }

    private static async Task<Photo> LoadAsync(Stream stream, string name, LoadOptions? options, CancellationToken cancellation)
    {
        PhotoReader reader = await PhotoReader.OpenAsync(stream, name, options ?? new(), cancellation).ConfigureAwait(false);
        return await Task.Run(reader.Decode, cancellation).ConfigureAwait(false);
    }

    private static async ValueTask WriteFile(byte[] content, string path, SaveOptions options)
    {
        using var file = new AtomicFile(path, options.Overwrite);
        await File.WriteAllBytesAsync(file.TemporaryPath, content, options.CancellationToken).ConfigureAwait(false);
        file.Commit();
    }

    private async Task SaveAsync(
        PhotoFormat format, string name, SaveOptions options, Func<byte[], string, SaveOptions, ValueTask> write, CancellationToken token)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(token, options.CancellationToken);
        options = options.With(either.Token);
        byte[] file;

        // Borrowed before the first wait, so the caller may dispose the photo as soon as this has been called.
        using (Raster pixels = Borrow())
        {
            file = await Task.Run(() => PhotoWriter.Encode(pixels, metadata, format, name, options), either.Token).ConfigureAwait(false);
        }

        await write(file, name, options).ConfigureAwait(false);
    }
}
