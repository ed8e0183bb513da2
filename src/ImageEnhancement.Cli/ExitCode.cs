namespace ImageEnhancement.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int FileFailed = 1;
    public const int Usage = 2;
    public const int Interrupted = 130;
}
