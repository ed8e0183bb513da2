using System.Text;
using Spectre.Console;

namespace ImageEnhancement.Cli;

/// <summary>All that the tool prints about its work. File names are shown as text, never as markup or terminal codes.</summary>
internal static class Report
{
    private static bool barIsShowing;

    /// <summary>Set while standard output carries a picture.</summary>
    public static bool UsesOnlyStandardError { get; set; }

    /// <summary>
    /// Pipes and files get UTF-8 on every system. Windows would use the console's code page, which lacks most letters.
    /// </summary>
    public static void UseUnicode()
    {
        // Unlike UTF-8, this leaves the console's code page as it is for the next program.
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.Unicode;
        }

        if (Console.IsOutputRedirected)
        {
            Console.SetOut(Utf8Writer(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(Utf8Writer(Console.OpenStandardError()));
        }
    }

    public static void Line(string text) => Write(UsesOnlyStandardError ? Console.Error : Console.Out, text, toTerminal: true);

    public static void Note(string text) => Write(Console.Error, $"note: {text}", !Console.IsErrorRedirected);

    public static void Error(string text) => Write(Console.Error, $"error: {text}", !Console.IsErrorRedirected);

    /// <summary>Whether a failure lies with a file or its content, rather than with this program.</summary>
    public static bool IsAboutAFile(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentException or OutOfMemoryException;

    /// <summary>A message without the name of a C# parameter.</summary>
    public static string MessageOf(Exception exception) =>
        exception is ArgumentException { ParamName: { } name }
            ? exception.Message.Replace($" (Parameter '{name}')", "")
            : exception.Message;

    /// <summary>Does work under a progress bar, if it has a label and a person is watching. The work says how far it advances.</summary>
    public static void WithProgress(string? label, double total, Action<Action<double>> work)
    {
        if (label is null || Console.IsOutputRedirected)
        {
            work(_ => { });
        }
        else
        {
            WithBar(label, total, work);
        }
    }

    private static StreamWriter Utf8Writer(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true };

    private static void WithBar(string label, double total, Action<Action<double>> work) => AnsiConsole.Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
        .Start(context =>
        {
            barIsShowing = true;
            try
            {
                work(context.AddTask(label, maxValue: total).Increment);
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
