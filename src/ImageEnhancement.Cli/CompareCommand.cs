using System.CommandLine;
using System.Diagnostics;
using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

internal static class CompareCommand
{
    private static readonly Argument<string> Input = new("input") { Description = "A photo." };
    private static readonly Option<string> Output =
        new("--output", "-o") { Description = "The sheet to write.", HelpName = "FILE", Required = true };

    private static readonly Option<string[]> Methods =
        new("--methods", "--method", "-m") { Description = "The methods to show, in order. The default is all.", HelpName = "NAME,NAME" };

    public static Command Create(CancellationToken interrupt)
    {
        var command = new Command("compare", "Show methods side by side on one labelled sheet.")
        {
            Input, Output, Methods, PhotoFiles.Overwrite, PhotoFiles.Page, PhotoFiles.MaxMegapixels,
        };
        command.SetAction(arguments => Run(arguments, interrupt));
        return command;
    }

    private static string[] NamesOf(string[] lists) => lists.Length == 0
        ? [.. Enhancers.Names]
        : UsageException.Guard(() =>
            lists.SelectMany(list => list.Split(',')).Select(name => Enhancers.Describe(name.Trim()).Name).ToArray());

    private static void Run(ParseResult arguments, CancellationToken interrupt)
    {
        var clock = Stopwatch.StartNew();
        string output = arguments.GetRequiredValue(Output);
        string[] names = NamesOf(arguments.GetValue(Methods) ?? []);
        var save = new SaveOptions { Overwrite = arguments.GetValue(PhotoFiles.Overwrite), CancellationToken = interrupt };
        PhotoFormat format = output == PhotoFiles.StandardStream ? PhotoFormat.Png : PhotoFiles.FormatOf(output);
        PhotoFiles.ReserveIfStandardOutput(output);
        PhotoFiles.RefuseToReplace(output, save.Overwrite);

        using Photo stored = PhotoFiles.Load(arguments.GetRequiredValue(Input), PhotoFiles.LoadOptionsOf(arguments));
        using Photo original = stored.GammaEncoded();
        var sheet = new ContactSheet(original, cells: names.Length + 1);
        sheet.Add("original", original.ToPlanarImage());
        foreach (string name in names)
        {
            // At full size, since a method's scales are in pixels.
            using Photo enhanced = original.Enhance(Enhancers.Create(name), new() { CancellationToken = interrupt });
            sheet.Add(name, enhanced.ToPlanarImage());
        }

        PhotoFiles.Save(original.WithPixels(sheet.Image), output, format, save);
        Report.Line($"Wrote {PhotoFiles.NameOfOutput(output)} ({names.Length} methods) in {clock.ElapsedMilliseconds} ms.");
    }
}
