using System.Runtime.InteropServices;

namespace FrameFarm.Cli.Terminal;

/// <summary>
/// Turns the first Ctrl+C, SIGTERM or hang-up into a cancellation, so the command can clean up. A second one
/// ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>A shell adds this to the number of the signal that ended a process.</summary>
    private const int FirstSignalStatus = 128;

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations = [On(PosixSignal.SIGINT, 2), On(PosixSignal.SIGTERM, 15), On(PosixSignal.SIGHUP, 1)];

    public CancellationToken Token => _source.Token;

    /// <summary>What a shell reports for a process that the signal ended.</summary>
    public int ExitStatus { get; private set; }

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    private PosixSignalRegistration On(PosixSignal signal, int number) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            // A hang-up under nohup is ignored by the runtime, and never arrives here.
            context.Cancel = !_source.IsCancellationRequested;
            ExitStatus = FirstSignalStatus + number;

            // On this thread, a callback that throws would abort the process.
            _ = _source.CancelAsync();
        });
}
