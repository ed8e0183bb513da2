using System.CommandLine;
using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

/// <summary>The main command's arguments.</summary>
internal static class EnhanceCommand
{
    private static readonly Argument<string[]> Inputs =
        new("input") { Description = "Photos, folders of them, patterns such as *.jpg, or - for standard input.", Arity = ArgumentArity.OneOrMore };
    private static readonly Option<string> Output =
        new("--output", "-o") { Description = "A file, a folder, or - for standard output.", HelpName = "PATH", Required = true };
    private static readonly Option<string> Method =
        new("--method", "-m") { Description = "See 'image-enhance methods'.", HelpName = "NAME", DefaultValueFactory = _ => "auto" };
    private static readonly Option<string[]> Settings =
        new("--set") { Description = "A setting of the method. May be repeated.", HelpName = "KEY=VALUE" };
    private static readonly Option<string> Region =
        new("--region") { Description = "The pixels that auto meters the exposure from, such as a face.", HelpName = "X,Y,WIDTH,HEIGHT" };
    private static readonly Option<double> Amount = NumberOptions.Real("--amount", "0..1", "How much of the result to mix with the original.", 1);
    private static readonly Option<int?> Depth =
        NumberOptions.Whole("--depth", "8|16", "Bits a sample. The default is the input's, if the format holds it.");
    private static readonly Option<string> Format =
        new Option<string>("--format") { Description = "The format for a folder or standard output. The default is each input's." }
            .AcceptOnlyFromAmong("jpg", "png", "tif", "webp", "bmp");
    private static readonly Option<int?> Quality =
        NumberOptions.Whole("--quality", "1..100", $"For JPEG and WebP. The default is {new SaveOptions().Quality}.");
    private static readonly Option<bool> Recursive = new("--recursive") { Description = "Read subfolders too, and keep their tree." };
    private static readonly Option<bool> Strip = new("--strip") { Description = "Convert to sRGB, and leave out metadata." };
    private static readonly Option<bool> Explain = new("--explain") { Description = "Print what an adaptive method decided." };
    private static readonly Option<int?> Threads = NumberOptions.Whole("--threads", "N", "The most threads to work with. The default is all.");

    public static RootCommand Create(CancellationToken interrupt)
    {
        var command = new RootCommand("Makes dark, backlit, flat or washed-out photos clear.")
        {
            Inputs, Output, Method, Settings, Region, Amount, Depth, Format, Quality, Recursive, Strip,
            PhotoFiles.Overwrite, PhotoFiles.Page, PhotoFiles.MaxMegapixels, Explain, Threads,
        };
        command.SetAction(arguments => Run(arguments, interrupt));
        return command;
    }

    private static int Run(ParseResult arguments, CancellationToken interrupt)
    {
        PhotoJob photos = UsageException.Guard(() => PhotoJobOf(arguments, interrupt));
        OutputPlan plan = photos.Plan;
        List<FilePair> files = plan.For(arguments.GetRequiredValue(Inputs));
        foreach (FilePair file in files)
        {
            PhotoFormat? format = file.Output == PhotoFiles.StandardStream ? plan.Format : PhotoFiles.FormatOf(file.Output);
            if (plan.Depth > format?.MaxDepth())
            {
                throw new UsageException($"{file.Output}: this format holds only 8 bits. For --depth 16, write PNG or TIFF.");
            }
        }

        PhotoFiles.ReserveIfStandardOutput(plan.Output);
        return new Batch(photos).Run(files);
    }

    private static PhotoJob PhotoJobOf(ParseResult arguments, CancellationToken interrupt)
    {
        int threads = arguments.GetValue(Threads) ?? 0;
        int? depth = arguments.GetValue(Depth);
        return threads < 0 ? throw new UsageException("--threads cannot be negative.")
            : depth is not (null or 8 or 16) ? throw new UsageException($"--depth must be 8 or 16, not {depth}.")
            : new(
                ChoiceOf(arguments),
                arguments.GetValue(Explain),
                new OutputPlan(arguments.GetRequiredValue(Output), arguments.GetValue(Format), (SampleDepth?)depth, arguments.GetValue(Recursive)),
                PhotoFiles.LoadOptionsOf(arguments),
                new EnhanceOptions { MaxDegreeOfParallelism = threads, CancellationToken = interrupt },
                new SaveOptions
                {
                    Quality = arguments.GetValue(Quality) ?? new SaveOptions().Quality,
                    StripMetadata = arguments.GetValue(Strip),
                    Overwrite = arguments.GetValue(PhotoFiles.Overwrite),
                    CancellationToken = interrupt,
                });
    }

    private static Choice ChoiceOf(ParseResult arguments)
    {
        string name = Enhancers.Describe(arguments.GetRequiredValue(Method)).Name;
        List<KeyValuePair<string, string>> settings = [.. (arguments.GetValue(Settings) ?? []).Select(KeyAndValue)];
        if (arguments.GetValue(Region) is { } region)
        {
            settings.Add(new(nameof(Region).ToLowerInvariant(), region));
        }

        IEnhancer method = Enhancers.Create(name, settings);
        return new(name, method, EnhancementPipeline.Create().Then(method).Blend(arguments.GetValue(Amount)));
    }

    private static KeyValuePair<string, string> KeyAndValue(string setting) =>
        setting.Split('=', 2) is [var key, var value] ? new(key, value) : throw new UsageException($"--set needs KEY=VALUE, not '{setting}'.");
}
