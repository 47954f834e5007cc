using System.Diagnostics;
using System.Runtime.InteropServices;

namespace D2DActors.Coordinator.Terminals;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation, so that work is saved first. A second signal ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // Wrappers such as timeout(1) deliver one signal twice: to the process, and to its group.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstTimestamp;

    public Interruption() => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        Interlocked.CompareExchange(ref _firstTimestamp, Stopwatch.GetTimestamp(), 0);
        context.Cancel = Stopwatch.GetElapsedTime(_firstTimestamp) < Echo;
        _ = _source.CancelAsync();
    }
}
