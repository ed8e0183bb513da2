using System.CommandLine;
using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

/// <summary>The main command's arguments.</summary>
internal static class EnhanceCommand
{
    private static readonly Argument<string[]> Inputs = new("input") { Description = "Photos, or folders of them.", Arity = ArgumentArity.OneOrMore };
    private static readonly Option<string> Output = new("--output", "-o") { Description = "A file, or a folder.", HelpName = "PATH", Required = true };
    private static readonly Option<string> Method =
        new("--method", "-m") { Description = "See 'image-enhance methods'.", HelpName = "NAME", DefaultValueFactory = _ => "auto" };
    private static readonly Option<string[]> Settings = new("--set") { Description = "A setting of the method. May be repeated.", HelpName = "KEY=VALUE" };
    private static readonly Option<double> Amount =
        new("--amount") { Description = "How much of the result to mix with the original.", HelpName = "0..1", DefaultValueFactory = _ => 1 };
    private static readonly Option<int?> Depth =
        new Option<int?>("--depth") { Description = "Bits a sample. The default is the input's, if the format holds it." }.AcceptOnlyFromAmong("8", "16");
    private static readonly Option<string> Format =
        new Option<string>("--format") { Description = "The format of files written to a folder. The default is each input's." }
            .AcceptOnlyFromAmong("jpg", "png", "tif", "webp", "bmp");
    private static readonly Option<int> Quality =
        new("--quality") { Description = "For JPEG and WebP.", HelpName = "1..100", DefaultValueFactory = _ => new SaveOptions().Quality };
    private static readonly Option<bool> Strip = new("--strip") { Description = "Convert to sRGB, and leave out EXIF, XMP and the colour profile." };
    private static readonly Option<bool> Explain = new("--explain") { Description = "Print what an adaptive method decided." };
    private static readonly Option<int> Threads = new("--threads") { Description = "The most threads to enhance with. The default is all.", HelpName = "N" };

    public static RootCommand Create(CancellationToken interrupt)
    {
        var command = new RootCommand("Makes dark, backlit, flat or washed-out photos clear.")
        {
            Inputs, Output, Method, Settings, Amount, Depth, Format, Quality, Strip, PhotoFiles.Overwrite, PhotoFiles.Page, PhotoFiles.MaxMegapixels, Explain, Threads,
        };
        command.SetAction(arguments => Run(arguments, interrupt));
        return command;
    }

    private static int Run(ParseResult arguments, CancellationToken interrupt)
    {
        if (arguments.GetValue(Threads) < 0)
        {
            throw new UsageException("--threads cannot be negative.");
        }

        Batch batch = UsageException.Guard(() =>
        {
            string name = Enhancers.Describe(arguments.GetRequiredValue(Method)).Name;
            IEnhancer method = Enhancers.Create(name, (arguments.GetValue(Settings) ?? []).Select(KeyAndValue));
            return new Batch(
                name,
                EnhancementPipeline.Create().Then(method).Blend(arguments.GetValue(Amount)),
                arguments.GetValue(Explain) ? method : null,
                (SampleDepth?)arguments.GetValue(Depth),
                PhotoFiles.LoadOptionsOf(arguments),
                new EnhanceOptions { MaxDegreeOfParallelism = arguments.GetValue(Threads), CancellationToken = interrupt },
                new SaveOptions
                {
                    Quality = arguments.GetValue(Quality),
                    StripMetadata = arguments.GetValue(Strip),
                    Overwrite = arguments.GetValue(PhotoFiles.Overwrite),
                    CancellationToken = interrupt,
                });
        });

        List<FilePair> files = OutputPlan.Of(arguments.GetRequiredValue(Inputs), arguments.GetRequiredValue(Output), arguments.GetValue(Format), batch.Depth);
        return files.Find(file => batch.Depth > PhotoFiles.FormatOf(file.Output).MaxDepth()) is { } shallow
            ? throw new UsageException($"{shallow.Output}: this format holds only 8 bits. For --depth 16, write PNG or TIFF.")
            : batch.Run(files);
    }

    private static KeyValuePair<string, string> KeyAndValue(string setting) =>
        setting.Split('=', 2) is [var key, var value] ? new(key, value) : throw new UsageException($"--set needs KEY=VALUE, not '{setting}'.");
}
