namespace D2DActors.Inputs;

/// <summary>The user's input is at fault (exit code 2). The message names the cause and the fix.</summary>
internal sealed class BadInputException(string message) : Exception(message);
