namespace ImageEnhancement.Cli;

/// <summary>Enhances files one after another. One that fails does not stop the rest.</summary>
internal sealed record Batch(PhotoJob Photos)
{
    public int Run(List<FilePair> files)
    {
        WarmUp.Start(Photos.Choice.Blended, Photos.Enhance);
        int failed = 0;
        Report.ForEach(files, file =>
        {
            Messages messages = Process(file);
            messages.Print();
            failed += messages.HasError ? 1 : 0;
        });

        if (files.Count > 1)
        {
            Report.Line($"{files.Count - failed} written, {failed} failed.");
        }

        return failed == 0 ? ExitCode.Success : ExitCode.FileFailed;
    }

    private Messages Process(FilePair file)
    {
        Photos.Enhance.CancellationToken.ThrowIfCancellationRequested();
        var messages = new Messages();
        try
        {
            Photos.Run(file, messages);
        }
        catch (Exception exception) when (Report.IsAboutAFile(exception))
        {
            string message = Report.MessageOf(exception), input = PhotoFiles.NameOfInput(file.Input);
            messages.Error(message.StartsWith($"{input}:", StringComparison.Ordinal) ? message : $"{input}: {message}");
        }

        return messages;
    }
}
