namespace ImageEnhancement;

/// <summary>A built-in method, described for a menu or a help page.</summary>
public sealed class EnhancerDescription
{
    internal EnhancerDescription(string name, string summary, IReadOnlyDictionary<string, string> settings)
    {
        Name = name;
        Summary = summary;
        Settings = settings;
    }

    /// <summary>One of <see cref="Enhancers.Names"/>.</summary>
    public string Name { get; }

    /// <summary>The pictures that it suits, in one line.</summary>
    public string Summary { get; }

    /// <summary>The key of each setting, with its default as text. <c>auto</c> stands for a setting that is not set.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; }
}
