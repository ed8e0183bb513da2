using System.Diagnostics;
using ImageEnhancement.IO;

namespace ImageEnhancement.Cli;

/// <summary>Enhances files one after another. One that fails does not stop the rest.</summary>
internal sealed record Batch(
    string MethodName, IEnhancer Enhancer, IEnhancer? Explained, SampleDepth? Depth, LoadOptions Load, EnhanceOptions Enhance, SaveOptions Save)
{
    public int Run(List<FilePair> files)
    {
        WarmUp.Start(Enhancer, Enhance);
        int failed = 0;
        Report.ForEach(files, file =>
        {
            Enhance.CancellationToken.ThrowIfCancellationRequested();
            try
            {
                Process(file);
            }
            catch (Exception exception) when (Report.IsAboutAFile(exception))
            {
                string message = Report.MessageOf(exception);
                Report.Error(message.StartsWith($"{file.Input}:", StringComparison.Ordinal) ? message : $"{file.Input}: {message}");
                failed++;
            }
        });

        if (files.Count > 1)
        {
            Report.Line($"{files.Count - failed} written, {failed} failed.");
        }

        return failed == 0 ? ExitCode.Success : ExitCode.FileFailed;
    }

    private static string Decision(IEnhancer method, PlanarImage image) => method switch
    {
        AindaneEnhancer aindane when aindane.Analyze(image) is var decided => $"z = {decided.Z:0.##}, P = {decided.P:0.##}",
        NaturalnessEnhancer naturalness when naturalness.Analyze(image) is var decided =>
            $"CDF difference = {decided.CdfDifference:0.##}, mapping = {decided.Mapping}",
        ChannelDivisionEnhancer division when division.Analyze(image).Curve is var curve =>
            "curve: " + string.Join(", ", Enumerable.Range(0, 9).Select(step => Math.Min(32 * step, 255)).Select(level => $"{level} -> {255 * curve[level]:0}")),
        _ => "this method has no decision to show",
    };

    private void Process(FilePair file)
    {
        var clock = Stopwatch.StartNew();
        PhotoFiles.RefuseToReplace(file.Output, Save);
        Photo photo = PhotoFiles.Load(file.Input, Load);
        if (Depth > photo.Depth)
        {
            photo = photo.WithDepth(Depth.Value);
        }

        string? decision = Explained is null ? null : Decision(Explained, photo.ToPlanarImage());
        TimeSpan loaded = clock.Elapsed;
        photo.EnhanceInPlace(Enhancer, Enhance);
        TimeSpan enhancing = clock.Elapsed - loaded;

        PhotoFormat format = PhotoFiles.FormatOf(file.Output);
        var depth = (SampleDepth)Math.Min((int)(Depth ?? photo.Depth), (int)format.MaxDepth());
        PhotoFiles.Save(photo.WithDepth(depth), file.Output, Save);
        Report.Line($"Wrote {file.Output} ({photo.Width}x{photo.Height}, {(int)depth}-bit) " +
            $"in {clock.ElapsedMilliseconds} ms, of which {MethodName} took {enhancing.TotalMilliseconds:0} ms.");
        if (photo.HasAlpha && format == PhotoFormat.Jpeg)
        {
            Report.Note($"{file.Output}: JPEG has no alpha, so the picture was laid over white.");
        }

        if (decision is not null)
        {
            Report.Line($"  {decision}");
        }
    }
}
