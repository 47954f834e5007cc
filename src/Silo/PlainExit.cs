namespace D2DActors.Silo;

/// <summary>
/// Ends a silo that the others have voted dead with one line and exit code 1. Orleans would abort, with a stack trace
/// and a core dump.
/// </summary>
internal sealed partial class PlainExit(ILogger<PlainExit> logger) : IFatalErrorHandler
{
    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        LogStopping(exception, context);
        Environment.Exit(SiloCommand.Failed);
    }

    [LoggerMessage(
        Level = LogLevel.Critical,
        Message = "This silo is out of the cluster and stops. "
            + "Start it again; if it was only slow, raise --probe-timeout on all silos. {Reason}")]
    private partial void LogStopping(Exception? exception, string? reason);
}
