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
        Task<Photo> decoding = Task.Run(reader.Decode, cancellation);
        try
        {
            return await decoding.WaitAsync(cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            // The HEIC decoder cannot be stopped, so it is left to finish.
            _ = DiscardAsync(decoding);
            throw;
        }
    }

    private static async Task DiscardAsync(Task<Photo> decoding)
    {
        await ((Task)decoding).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (decoding.IsCompletedSuccessfully)
        {
            (await decoding.ConfigureAwait(false)).Dispose();
        }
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
        SaveOptions linked = options.With(either.Token);

        // Borrowed before the first wait, so the caller may dispose the photo as soon as this has been called.
        using Raster pixels = Borrow();
        try
        {
            byte[] Encode() => PhotoWriter.Encode(pixels, metadata, format, name, linked);
            byte[] file = await Task.Run(Encode, either.Token).ConfigureAwait(false);
            pixels.Dispose();
            await write(file, name, linked).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            // The caller knows these tokens, and not the linked one.
            token.ThrowIfCancellationRequested();
            options.CancellationToken.ThrowIfCancellationRequested();
            throw;
        }
    }
}
