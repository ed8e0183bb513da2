using System.Text.RegularExpressions;

namespace ImageEnhancement.Benchmarks;

/// <summary>The checkout that this program was built in.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>Replaces what stands between the comments "measured: NAME" and "end" in the docs, if they have those.</summary>
    public static void WriteIntoDocs(string name, string text)
    {
        var section = new Regex($"(?<=<!-- measured: {Regex.Escape(name)} -->\n).*?(?=<!-- end -->)", RegexOptions.Singleline);
        foreach (string page in Directory.GetFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Where(page => section.IsMatch(File.ReadAllText(page))))
        {
            File.WriteAllText(page, section.Replace(File.ReadAllText(page), _ => $"\n{text}\n"));
        }
    }

    private static string Find(DirectoryInfo? folder) => folder is null
        ? throw new IOException("The benchmarks run only from within their checkout.")
        : File.Exists(Path.Combine(folder.FullName, "ImageEnhancement.sln")) ? folder.FullName : Find(folder.Parent);
}
