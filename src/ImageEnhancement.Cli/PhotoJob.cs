using System.Diagnostics;
using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

/// <summary>The method that the user chose.</summary>
/// <param name="Name">As the catalogue spells it.</param>
/// <param name="Method">With its settings.</param>
/// <param name="Blended">Mixed with the input by --amount.</param>
internal sealed record Choice(string Name, IEnhancer Method, IEnhancer Blended);

/// <summary>Reads, enhances and writes one photo.</summary>
internal sealed record PhotoJob(Choice Choice, bool Explains, OutputPlan Plan, LoadOptions Load, EnhanceOptions Enhance, SaveOptions Save)
{
    public void Run(FilePair file, Messages messages)
    {
        var clock = Stopwatch.StartNew();
        PhotoFiles.RefuseToReplace(file.Output, Save.Overwrite);
        Photo photo = PhotoFiles.Load(file.Input, Load, out PhotoFormat? ownFormat);
        photo = (Plan.Depth > photo.Depth ? photo.WithDepth(Plan.Depth.Value) : photo).GammaEncoded();

        string[] decisions = Explains ? [.. Explanation.Of(Choice.Method, photo, Enhance)] : [];
        TimeSpan loaded = clock.Elapsed;
        photo.EnhanceInPlace(Choice.Blended, Enhance);
        TimeSpan enhancing = clock.Elapsed - loaded;

        PhotoFormat format = file.Output != PhotoFiles.StandardStream
            ? PhotoFiles.FormatOf(file.Output)
            : Plan.Format ?? (ownFormat is { } own && !(Plan.Depth > own.MaxDepth()) ? own : PhotoFormat.Png);
        var depth = (SampleDepth)Math.Min((int)(Plan.Depth ?? photo.Depth), (int)format.MaxDepth());
        PhotoFiles.Save(photo.WithDepth(depth), file.Output, format, Save);

        string output = PhotoFiles.NameOfOutput(file.Output);
        messages.Line($"Wrote {output} ({photo.Width}x{photo.Height}, {(int)depth}-bit) " +
            $"in {clock.ElapsedMilliseconds} ms, of which {Choice.Name} took {enhancing.TotalMilliseconds:0} ms.");
        if (photo.HasAlpha && format == PhotoFormat.Jpeg)
        {
            messages.Note($"{output}: JPEG has no alpha, so the picture was laid over white.");
        }

        if (photo.LeftOutOf(format, Save) is { Count: > 0 } lost)
        {
            messages.Note($"{output}: left out {string.Join("; ", lost)}.");
        }

        Array.ForEach(decisions, decision => messages.Line($"  {decision}"));
    }
}
