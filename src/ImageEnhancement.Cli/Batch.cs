using ImageEnhancement.Cli.Video;

namespace ImageEnhancement.Cli;

/// <summary>
/// Enhances several files at once, since decoding and encoding one takes only one core. They are reported in order,
/// and one that fails does not stop the rest.
/// </summary>
internal sealed class Batch(PhotoJob photos, VideoJob videos, List<FilePair> files)
{
    // Each holds its file while it waits for room for its pixels.
    private const int MostFilesAtOnce = 8;

    private readonly PixelBudget budget = new();
    private readonly Messages?[] finished = new Messages?[files.Count];
    private readonly Lock printing = new();
    private int started;
    private int printed;
    private int failed;

    public int Run()
    {
        int threads = photos.Enhance.MaxDegreeOfParallelism > 0 ? photos.Enhance.MaxDegreeOfParallelism : Environment.ProcessorCount;
        int workers = photos.Sequence is null ? Math.Min(Math.Min(threads, MostFilesAtOnce), files.Count) : 1;
        PhotoFiles.ThreadsPerFile = threads / workers;
        PhotoJob each = photos with { Enhance = photos.Enhance with { MaxDegreeOfParallelism = threads / workers } };
        WarmUp.Start(photos.Choice.Blended, each.Enhance);

        string label = files.Count > 1 ? $"{files.Count} files" : "video";
        Report.WithProgress(files.Count > 1 || files[0].IsVideo ? label : null, files.Count, advance =>
        {
            Task[] helpers = [.. Enumerable.Range(1, workers - 1)
                .Select(_ => Task.Factory.StartNew(() => Work(each, advance), TaskCreationOptions.LongRunning))];
            Task own = new(() => Work(each, advance));
            own.RunSynchronously();
            Task.WhenAll([own, .. helpers]).GetAwaiter().GetResult();
        });

        if (files.Count > 1)
        {
            Report.Line($"{files.Count - failed} written, {failed} failed.");
        }

        return failed == 0 ? ExitCode.Success : ExitCode.FileFailed;
    }

    private void Work(PhotoJob job, Action<double> advance)
    {
        for (int index; (index = Interlocked.Increment(ref started) - 1) < files.Count;)
        {
            double done = 0;
            void ShowProgress(double share)
            {
                advance(share - done);
                done = share;
            }

            Messages messages = Process(job, files[index], ShowProgress);
            ShowProgress(1);
            Print(index, messages);
        }
    }

    private void Print(int index, Messages messages)
    {
        lock (printing)
        {
            finished[index] = messages;
            for (; printed < files.Count && finished[printed] is { } next; printed++)
            {
                next.Print();
                failed += next.HasError ? 1 : 0;
                finished[printed] = null;
            }
        }
    }

    private Messages Process(PhotoJob job, FilePair file, Action<double> showProgress)
    {
        job.Enhance.CancellationToken.ThrowIfCancellationRequested();
        var messages = new Messages();
        using var share = new PixelBudget.Share(budget);
        try
        {
            if (file.IsVideo)
            {
                // FFmpeg uses every core by itself.
                share.Take(PixelBudget.Limit);
                videos.Run(file, messages, showProgress);
            }
            else
            {
                job.Run(file, messages, share.Take);
            }
        }
        catch (Exception exception) when (Report.IsAboutAFile(exception))
        {
            string message = Report.MessageOf(exception);
            string input = PhotoFiles.NameOfInput(file.Input);
            messages.Error(message.StartsWith($"{input}:", StringComparison.Ordinal) ? message : $"{input}: {message}");
        }

        return messages;
    }
}
