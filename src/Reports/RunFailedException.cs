namespace D2DActors.Reports;

/// <summary>The input was good but the work failed (exit code 1). The message names the cause and the fix.</summary>
internal sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause);
