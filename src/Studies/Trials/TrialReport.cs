namespace D2DActors.Studies.Trials;

/// <summary>What came of trying one scheduler.</summary>
/// <param name="Lines">A heading, and a line for each test.</param>
/// <param name="Failures">Each says what went wrong and what to change.</param>
/// <param name="Warnings">Doubts that the tests could not settle.</param>
internal sealed record TrialReport(
    IReadOnlyList<string> Lines, IReadOnlyList<string> Failures, IReadOnlyList<string> Warnings);
