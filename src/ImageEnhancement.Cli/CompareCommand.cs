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

        PlanarImage original = PhotoFiles.Load(arguments.GetRequiredValue(Input), PhotoFiles.LoadOptionsOf(arguments))
            .GammaEncoded()
            .ToPlanarImage();
        var enhanced = new PlanarImage(original.Width, original.Height, original.Channels);
        var sheet = new ContactSheet(original, cells: names.Length + 1);
        sheet.Add("original", original);
        foreach (string name in names)
        {
            // At full size, since a method's scales are in pixels.
            Enhancers.Create(name).Enhance(original, enhanced, new EnhanceOptions { CancellationToken = interrupt });
            sheet.Add(name, enhanced);
        }

        PhotoFiles.Save(Photo.FromPlanarImage(sheet.Image), output, format, save);
        Report.Line($"Wrote {PhotoFiles.NameOfOutput(output)} ({names.Length} methods) in {clock.ElapsedMilliseconds} ms.");
    }
}
