namespace ImageEnhancement.IO;

/// <summary>
/// A file's content cannot be read as a photo, or a photo cannot be written in a format. The message names the file and the cause.
/// </summary>
public sealed class PhotoException : IOException
{
    internal PhotoException(string name, string cause, Exception? inner = null)
        : base($"{name}: {cause}", inner)
    {
    }
}
