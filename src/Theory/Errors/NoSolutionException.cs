namespace D2DActors.Theory.Errors;

/// <summary>Theory has no number that it can stand by. The message names the cause and the fix.</summary>
/// <param name="message">For the user.</param>
/// <param name="isInputAtFault">
/// True when the question has no answer or is too large; false when the solver did not converge.
/// </param>
internal sealed class NoSolutionException(string message, bool isInputAtFault) : Exception(message)
{
    public bool IsInputAtFault { get; } = isInputAtFault;
}
