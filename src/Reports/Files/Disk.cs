namespace D2DActors.Reports.Files;

/// <summary>Puts what a file system refuses into words that name the cause and the fix.</summary>
internal static class Disk
{
    // ENOSPC and EDQUOT on Linux, and ERROR_DISK_FULL on Windows.
    private static readonly int[] FullCodes = [28, 122, unchecked((int)0x80070070)];

    public static bool IsFault(Exception exception) =>
        exception is IOException or UnauthorizedAccessException || IsTooLarge(exception);

    public static RunFailedException CannotWrite(string path, Exception cause) =>
        new($"Cannot write {path}: {Explain(cause)}", cause);

    public static string Explain(Exception cause) => cause switch
    {
        UnauthorizedAccessException => "permission denied. Choose a place that you can write to.",
        _ when IsTooLarge(cause) =>
            "the file is larger than this file system or ulimit -f allows. Write to another disk.",
        _ when FullCodes.Contains(cause.HResult) => "the disk is full. Free some space, or write to another disk.",
        _ => $"{cause.Message.TrimEnd('.')}. Choose a place that you can write to.",
    };

    /// <summary>
    /// Tidies up. A leftover does no harm, while an error here would hide the result or the real error.
    /// </summary>
    public static void TryRemove(Action remove)
    {
        try
        {
            remove();
        }
        catch (Exception exception) when (IsFault(exception))
        {
        }
    }

    // .NET reports EFBIG as a bad argument, and only its message tells it from a bug.
    private static bool IsTooLarge(Exception exception) =>
        exception is ArgumentOutOfRangeException
            && exception.Message.Contains("too large for the file system", StringComparison.Ordinal);
}
