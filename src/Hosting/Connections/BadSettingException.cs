namespace D2DActors.Hosting.Connections;

/// <summary>
/// A flag or a variable has a value that cannot be used (exit code 2). The message names it and the fix.
/// </summary>
internal sealed class BadSettingException(string message) : Exception(message);
