using System.Runtime.InteropServices;

namespace ImageEnhancement.Cli;

/// <summary>Turns Ctrl-C and its kin into cancellation, so that no partial file is left. Dispose it once all is cleaned up.</summary>
internal sealed class Interruption : IDisposable
{
    // Windows allows a closing console five seconds.
    private static readonly TimeSpan LongestCleanUp = TimeSpan.FromSeconds(4.5);

    private readonly CancellationTokenSource source = new();
    private readonly TaskCompletionSource cleanedUp = new();
    private readonly PosixSignalRegistration[] registrations;

    /// <summary>On Windows these are Ctrl-C, Ctrl-Break, shutting down, and closing the console.</summary>
    public Interruption() => registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGTERM, PosixSignal.SIGHUP],
        signal => PosixSignalRegistration.Create(signal, Stop));

    public CancellationToken Token => source.Token;

    /// <summary>The source stays, since a handler may still be running.</summary>
    public void Dispose()
    {
        cleanedUp.TrySetResult();
        Array.ForEach(registrations, registration => registration.Dispose());
    }

    private void Stop(PosixSignalContext context)
    {
        // A second signal ends the process as usual, but a closing terminal hangs up more than once.
        context.Cancel = !source.IsCancellationRequested || context.Signal == PosixSignal.SIGHUP;
        source.Cancel();

        // Windows may end the process as soon as this returns, whatever it says.
        if (context.Cancel && context.Signal != PosixSignal.SIGINT)
        {
            cleanedUp.Task.Wait(LongestCleanUp);
        }
    }
}
