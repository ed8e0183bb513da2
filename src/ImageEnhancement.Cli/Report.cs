using Spectre.Console;

namespace ImageEnhancement.Cli;

/// <summary>All that the tool prints about its work. File names are shown as text, never as markup or terminal codes.</summary>
internal static class Report
{
    private static bool barIsShowing;

    /// <summary>Set while standard output carries a picture.</summary>
    public static bool UsesOnlyStandardError { get; set; }

    public static void Line(string text) => Write(UsesOnlyStandardError ? Console.Error : Console.Out, text, toTerminal: true);

    public static void Note(string text) => Write(Console.Error, $"note: {text}", !Console.IsErrorRedirected);

    public static void Error(string text) => Write(Console.Error, $"error: {text}", !Console.IsErrorRedirected);

    /// <summary>Whether a failure lies with a file or its content, rather than with this program.</summary>
    public static bool IsAboutAFile(Exception exception) => exception is IOException or UnauthorizedAccessException or ArgumentException or OutOfMemoryException;

    /// <summary>A message without the name of a C# parameter.</summary>
    public static string MessageOf(Exception exception) =>
        exception is ArgumentException { ParamName: { } name } ? exception.Message.Replace($" (Parameter '{name}')", "") : exception.Message;

    /// <summary>Works through items, under a progress bar if there are several and a person is watching.</summary>
    public static void ForEach<T>(List<T> items, Action<T> work)
    {
        if (items.Count > 1 && !Console.IsOutputRedirected)
        {
            WithBar(items, work);
        }
        else
        {
            items.ForEach(work);
        }
    }

    private static void WithBar<T>(List<T> items, Action<T> work) => AnsiConsole.Progress().AutoClear(true).Start(context =>
    {
        ProgressTask task = context.AddTask($"{items.Count} files", maxValue: items.Count);
        barIsShowing = true;
        try
        {
            foreach (T item in items)
            {
                work(item);
                task.Increment(1);
            }
        }
        finally
        {
            barIsShowing = false;
        }
    });

    private static void Write(TextWriter writer, string text, bool toTerminal)
    {
        text = string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));
        if (barIsShowing && toTerminal)
        {
            WriteAboveBar(text);
        }
        else
        {
            writer.WriteLine(text);
        }
    }

    private static void WriteAboveBar(string text) => AnsiConsole.Write(new Text(text + Environment.NewLine));
}
